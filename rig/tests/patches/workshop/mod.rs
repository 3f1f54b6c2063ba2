//! Each exercise of the workshop, done as it is written, and so with no seed. Levels are at the
//! patch's first volume.

mod judging;
mod lesson_1_mode;
mod lesson_2_impact;
mod lesson_3_stick_and_slip;
mod lesson_4_one_slat;
mod lesson_5_twelve_slats;
mod lesson_6_cloth;
mod lesson_7_statistics;
mod lesson_8_your_machine;
mod lesson_9_rain;
mod student;
