#pragma once

#include "core/net/layer.hpp"

namespace axon::spiking {

struct ClampParams {
    float ge = 0.6F;
    bool add = false;
    float errThr = 0.5F;

    void declare(Schema& schema);
    // Whether any unit's ActM was on the other side of the threshold than what was asked of it.
    [[nodiscard]] bool wasWrong(const Layer& layer) const;
};

} // namespace axon::spiking
