#pragma once

#include <cstdint>

namespace axon {

// While one lives, this thread treats denormal floats as 0. Decaying conductances produce them, and some
// processors take a hundred times longer over them.
class FlushDenormals {
public:
    FlushDenormals();
    ~FlushDenormals();
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;

private:
    uint64_t previous_;
};

} // namespace axon
