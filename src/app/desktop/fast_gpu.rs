//! On a Windows laptop with two GPUs, NVIDIA's and AMD's drivers give the faster one to a program
//! that exports these two variables.

#![expect(unsafe_code, reason = "Rust has no other way to export a variable from a program")]

// The linker takes the text of `.drectve` as options.
std::arch::global_asm!(
    ".data",
    ".balign 4",
    ".globl NvOptimusEnablement",
    "NvOptimusEnablement: .long 1",
    ".globl AmdPowerXpressRequestHighPerformance",
    "AmdPowerXpressRequestHighPerformance: .long 1",
    ".section .drectve,\"yni\"",
    ".ascii \" -export:NvOptimusEnablement,data\"",
    ".ascii \" -export:AmdPowerXpressRequestHighPerformance,data\"",
    ".text",
);

unsafe extern "C" {
    static NvOptimusEnablement: u32;
}

/// Refers to the variables, since the linker leaves out an object file that nothing refers to.
pub(super) fn request() {
    std::hint::black_box(&raw const NvOptimusEnablement);
}
