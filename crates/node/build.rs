//! Sets the linker's flags for a library whose symbols Node supplies.

fn main() {
    napi_build::setup();
}
