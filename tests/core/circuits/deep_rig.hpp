#pragma once

#include "tests/core/engine/rig.hpp"

#include <QTest>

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

inline void addBothForms() {
    QTest::addColumn<std::string>("model");
    QTest::addColumn<std::string>("algorithm");
    QTest::newRow("axon") << std::string("fsa") << std::string("axon");
    QTest::newRow("leabra") << std::string("fsa-leabra") << std::string("leabra");
}

} // namespace axon::test::deep
