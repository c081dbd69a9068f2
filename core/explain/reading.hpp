#pragma once

namespace axon {

// What a probe has found. It never changes once it is in a frame.
struct Reading {
    virtual ~Reading() = default;
};

} // namespace axon
