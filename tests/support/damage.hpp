#pragma once

#include "core/formats/error.hpp"

#include <rapidcheck.h>

#include <functional>
#include <string>

namespace axon::test {

// Within a property: a number from `least` to `most`, at any size of case.
inline size_t pick(size_t least, size_t most) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

// Within a property: the bytes after a few cuts, changes and repeats.
inline std::string damaged(std::string bytes) {
    constexpr std::string_view syntax = "\"'[]{}<>:,;.=#%$-+e09\\\t\n\r ";
    for (size_t count = pick(1, 4); count > 0 && !bytes.empty(); --count) {
        const size_t at = pick(0, bytes.size() - 1);
        switch (pick(0, 5)) {
        case 0:
            bytes.resize(at);
            break;
        case 1:
            bytes.erase(at, pick(1, 12));
            break;
        case 2:
            bytes[at] = static_cast<char>(pick(0, 255));
            break;
        case 3:
            bytes[at] = syntax[pick(0, syntax.size() - 1)];
            break;
        case 4:
            bytes.insert(at, pick(1, 20), syntax[pick(0, syntax.size() - 1)]);
            break;
        default:
            bytes.insert(at, bytes.substr(pick(0, bytes.size() - 1), 30));
        }
    }
    return bytes;
}

// Within a property: reading either succeeds, or throws an InputError that names a file.
inline void assertReadOrRefused(const std::function<void()>& read) {
    try {
        read();
    } catch (const InputError& error) {
        RC_ASSERT(!error.place().file.empty());
    }
}

} // namespace axon::test
