#include "core/compute/denormals.hpp"

#if defined(__SSE__) || defined(_M_X64)
#include <xmmintrin.h>
#endif

namespace axon {
namespace {

#if defined(__SSE__) || defined(_M_X64)
constexpr uint64_t flushBits = 0x8040;
uint64_t controlWord() {
    return _mm_getcsr();
}
void setControlWord(uint64_t word) {
    _mm_setcsr(static_cast<unsigned>(word));
}
#elif defined(__aarch64__)
constexpr uint64_t flushBits = 1U << 24U;
uint64_t controlWord() {
    uint64_t word = 0;
    asm volatile("mrs %0, fpcr" : "=r"(word));
    return word;
}
void setControlWord(uint64_t word) {
    asm volatile("msr fpcr, %0" : : "r"(word));
}
#else
constexpr uint64_t flushBits = 0;
uint64_t controlWord() {
    return 0;
}
void setControlWord(uint64_t /*word*/) {}
#endif

} // namespace

FlushDenormals::FlushDenormals() : previous_(controlWord()) {
    if ((previous_ & flushBits) != flushBits) {
        setControlWord(previous_ | flushBits);
    }
}

FlushDenormals::~FlushDenormals() {
    if ((previous_ & flushBits) != flushBits) {
        setControlWord(previous_);
    }
}

} // namespace axon
