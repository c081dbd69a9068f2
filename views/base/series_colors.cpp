#include "views/base/series_colors.hpp"

#include <QHash>
#include <QRegularExpression>

#include <algorithm>

namespace axon::views {
namespace {

// "Ge" of "Hidden.Ge", "Hidden_Ge" and "Ge of Hidden unit 5".
QString quantityIn(const QString& name) {
    static const QRegularExpression separator("[._]");
    return name.section(" of ", 0, 0).section(separator, -1);
}

} // namespace

std::optional<int> variableColor(const QString& name) {
    static const QHash<QString, int> own{{"Ge", excitationColor},
                                         {"Excitation", excitationColor},
                                         {"Gnmda", excitationColor + hueCount},
                                         {"Gi", inhibitionColor},
                                         {"Inhibition", inhibitionColor},
                                         {"GgabaB", inhibitionColor + hueCount},
                                         {"FSGi", inhibitionColor + hueCount},
                                         {"SSGi", inhibitionColor + hueCount},
                                         {"Gk", potassiumColor},
                                         {"Gak", potassiumColor + hueCount},
                                         {"Vm", somaColor},
                                         {"VmDend", dendriteColor},
                                         {"Act", activityColor},
                                         {"ActAvg", activityColor},
                                         {"Hog", hogColor},
                                         {"Dead", deadColor}};
    const auto found = own.find(quantityIn(name));
    return found != own.end() ? std::optional(*found) : std::nullopt;
}

std::vector<int> colorsFor(const QStringList& names) {
    std::vector<int> free{4, dendriteColor, potassiumColor,  activityColor,
                          5, somaColor,     excitationColor, inhibitionColor};
    std::vector<std::optional<int>> chosen(names.size());
    const auto isTaken = [&](int color) { return std::ranges::count(chosen, color) > 0; };
    for (int index = 0; index < names.size(); ++index) {
        std::optional<int> color = variableColor(names[index]);
        while (color && isTaken(*color)) {
            *color += *color < 0 ? -2 : hueCount;
        }
        chosen[index] = color;
        std::erase(free, color.value_or(-1) % hueCount);
    }
    // The two usual measures of learning look alike in all plots that can spare these hues.
    for (const auto& [name, color] :
         {std::pair("PctErr", excitationColor), std::pair("CosDiff", inhibitionColor)}) {
        if (names.contains(name) && std::erase(free, color) > 0) {
            chosen[names.indexOf(name)] = color;
        }
    }
    std::vector<int> colors;
    const auto hues = static_cast<int>(free.size()); // two have no meaning, so there are always some
    for (int others = 0; const std::optional<int> color : chosen) {
        colors.push_back(color ? *color : free[others % hues] + others / hues * hueCount);
        others += color ? 0 : 1;
    }
    return colors;
}

} // namespace axon::views
