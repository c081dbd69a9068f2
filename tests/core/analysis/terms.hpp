#pragma once

#include "core/analysis/explain.hpp"

namespace axon::test {

// Of its finest parts.
inline double sumOf(const Term& term) {
    double sum = 0;
    for (const Term& part : term.parts) {
        sum += part.parts.empty() ? part.value : sumOf(part);
    }
    return sum;
}

} // namespace axon::test
