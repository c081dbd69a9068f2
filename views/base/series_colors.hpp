#pragma once

#include <QStringList>

#include <optional>
#include <vector>

// Which colour stands for what, as indexes for `seriesColor`.
namespace axon::views {

inline constexpr int inhibitionColor = 0;
inline constexpr int potassiumColor = 1;
inline constexpr int dendriteColor = 2;
inline constexpr int excitationColor = 3;
inline constexpr int somaColor = 6;
inline constexpr int activityColor = 7;
// No count of series reaches these two.
inline constexpr int hogColor = -1;
inline constexpr int deadColor = -2;
// Adding this to an index gives another shade of its hue.
inline constexpr int hueCount = 8;

// The colour of what a name such as "Ge", "Hidden.Ge" or "Vm of Hidden unit 5" stands for, if that has one.
std::optional<int> variableColor(const QString& name);
// For the series of one plot. A second one of the same meaning gets another shade, and those with no colour of
// their own get hues that mean nothing in this plot.
std::vector<int> colorsFor(const QStringList& names);

} // namespace axon::views
