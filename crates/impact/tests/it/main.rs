mod at_load;
mod changes;
mod files;
mod methods;
mod names;
mod program;
mod seeded;
mod support;
