//! Takes Max's place in the tests. It loads one external, does what a script on standard input
//! says, and prints what the external does. At the first breach of the SDK's rules it prints
//! `fault` and exits. It shares no declaration with the adapter.
//!
//! It is a library, so that on Linux and Windows alike an external can link to it.
//! Rust cannot define a variadic function, so those are defined with the arguments that they read.
//! That is the same thing everywhere but on Apple's processors.

mod atoms;
mod attributes;
mod audio;
mod class;
mod console;
mod dictionary;
mod files;
mod inlets;
mod object;
mod outlets;
mod patcher;
mod rules;
mod scheduler;
mod script;
#[cfg(target_os = "linux")]
mod watch;

#[unsafe(no_mangle)]
extern "C" fn stand_in() -> std::ffi::c_int {
    rules::THREAD.set(rules::Thread::Main);
    for line in std::io::stdin().lines() {
        script::run(&line.expect("the script is text"));
        scheduler::serve_queue();
    }
    patcher::free();
    0
}
