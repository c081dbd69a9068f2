#pragma once

#include "tests/core/engine/rig.hpp"

#include <QTest>

#include <cmath>

namespace axon::test::deep {

using Values = std::vector<float>;
using Texts = std::vector<std::string>;

inline std::string kindText(const std::string& name, const std::string& shape, const std::string& kind) {
    return layerText(name, shape) + "kind = '" + kind + "'\n";
}

inline Values valuesOf(const Simulation& simulation, std::string_view layer, std::string_view variable) {
    const std::span<const float> values = simulation.network().findLayer(layer)->variableNamed(variable);
    return {values.begin(), values.end()};
}

inline void feedValues(Simulation& simulation, size_t layer, const Values& values) {
    feed(simulation, layer, [&](int unit) { return values.at(unit); });
}

inline bool areNear(const Values& actual, const Values& expected, float tolerance = 1e-5F) {
    const bool isNear = std::ranges::equal(
        actual, expected, [tolerance](float one, float other) { return std::abs(one - other) <= tolerance; });
    if (!isNear) {
        qWarning() << actual << "against" << expected;
    }
    return isNear;
}

inline void addBothForms() {
    QTest::addColumn<std::string>("model");
    QTest::addColumn<std::string>("algorithm");
    QTest::newRow("axon") << std::string("fsa") << std::string("axon");
    QTest::newRow("leabra") << std::string("fsa-leabra") << std::string("leabra");
}

} // namespace axon::test::deep
