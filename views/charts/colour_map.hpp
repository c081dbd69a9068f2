#pragma once

#include <QColor>

#include <array>
#include <vector>

class QPalette;

namespace axon::views {

// The values that a picture tells apart. Those beyond it look like its ends.
struct ValueRange {
    float low = 0;
    float high = 1;

    // From -1 to 1. It is 0 at the value 0, or at the end nearest to it, and both signs share one scale.
    [[nodiscard]] float strengthOf(float value) const;
    // The smallest range with round ends that holds 0 and both of these.
    static ValueRange around(float least, float greatest);

    bool operator==(const ValueRange&) const = default;
};

enum class ColourScheme { BlueOrange, PurpleGreen, BlueWhiteRed, ColdHot };

// As a rule, blue for negative, grey at zero, orange for positive. Blue against orange survives the common
// kinds of colour blindness, and lightness moves steadily away from the background's, so strength can be read
// with no hue at all.
class ColourMap {
public:
    static const ColourMap& forLightBackground();
    static const ColourMap& forDarkBackground();
    static const ColourMap& forPalette(const QPalette& palette, ColourScheme scheme = ColourScheme::BlueOrange);

    // `strength` runs from -1 to 1. NaN is drawn as 0.
    [[nodiscard]] QRgb at(float strength) const;

private:
    using Stops = std::vector<QRgb>; // evenly spaced
    static constexpr int stepsPerSide = 128;

    explicit ColourMap(const Stops& stops);

    std::array<QRgb, 2 * stepsPerSide + 1> colours_{};
};

} // namespace axon::views
