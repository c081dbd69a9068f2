#include "views/charts/colour_map.hpp"

#include "views/base/theme.hpp"
#include "views/charts/plot.hpp"

#include <algorithm>
#include <cmath>

namespace axon::views {

float ValueRange::strengthOf(float value) const {
    const float neutral = std::clamp(0.0F, low, high);
    const float reach = std::max(high - neutral, neutral - low);
    return reach > 0 ? (std::clamp(value, low, high) - neutral) / reach : 0;
}

ValueRange ValueRange::around(float least, float greatest) {
    const float peak = std::max(-least, greatest);
    if (!(peak > 0)) {
        return {};
    }
    constexpr double slack = 1.00001; // a float may lie just above the round number that it stands for
    const auto reach = static_cast<float>(roundUp(std::clamp(peak, 1e-30F, 1e30F) / slack));
    return {least < 0 ? -reach : 0, reach};
}

ColourMap::ColourMap(const Stops& stops) {
    const size_t spans = stops.size() - 1;
    for (size_t index = 0; index < colours_.size(); ++index) {
        const float position = static_cast<float>(index * spans) / (2 * stepsPerSide);
        const size_t span = std::min(static_cast<size_t>(position), spans - 1);
        colours_[index] = blend(stops[span], stops[span + 1], position - static_cast<float>(span)).rgb();
    }
}

const ColourMap& ColourMap::forLightBackground() {
    static const ColourMap map(
        {0x123f8c, 0x2a6fc0, 0x5ba3dc, 0xa8d0ee, 0xeeeeec, 0xfbcf7d, 0xf79a38, 0xe2601a, 0xb02a10});
    return map;
}

const ColourMap& ColourMap::forDarkBackground() {
    static const ColourMap map(
        {0xb4ecff, 0x5fbdf7, 0x3489dc, 0x365f9e, 0x4a4d55, 0x9c4f30, 0xdd6f22, 0xf9a530, 0xffe07a});
    return map;
}

const ColourMap& ColourMap::forPalette(const QPalette& palette, ColourScheme scheme) {
    static const ColourMap purpleGreenOnLight({0x4d1a70, 0xa97fc4, 0xeeeeec, 0x6dbb6a, 0x0b5226});
    static const ColourMap purpleGreenOnDark({0xf0d0ff, 0xa068cc, 0x4a4d55, 0x3fa04e, 0xc8f7a0});
    static const ColourMap blueWhiteRed({0x0000ff, 0xf4f4f4, 0xff0000});
    static const ColourMap coldHot({0x00ffff, 0x0000ff, 0x7f7f7f, 0xff0000, 0xffff00});
    switch (scheme) {
    case ColourScheme::PurpleGreen:
        return isDark(palette) ? purpleGreenOnDark : purpleGreenOnLight;
    case ColourScheme::BlueWhiteRed:
        return blueWhiteRed;
    case ColourScheme::ColdHot:
        return coldHot;
    case ColourScheme::BlueOrange:
        break;
    }
    return isDark(palette) ? forDarkBackground() : forLightBackground();
}

QRgb ColourMap::at(float strength) const {
    const float bounded = std::isnan(strength) ? 0 : std::clamp(strength, -1.0F, 1.0F);
    return colours_[std::lrint((bounded + 1) * stepsPerSide)];
}

} // namespace axon::views
