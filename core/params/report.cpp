#include "core/params/report.hpp"

#include <algorithm>

namespace axon {
namespace {

// Today's emergent has one list of types for what our types and kinds say, and each is also a class.
std::string laterTypeOf(const ElementTags& tags) {
    static constexpr std::pair<std::string_view, std::string_view> ofKinds[]{
        {"SuperLayer", "SuperLayer"},
        {"CTLayer", "CTLayer"},
        {"TRCLayer", "PulvinarLayer"},
        {"ClampDaLayer", "ClampDaLayer"},
        {"RWPredLayer", "RWPredLayer"},
        {"RWDaLayer", "RWDaLayer"},
        {"TDRewPredLayer", "TDPredLayer"},
        {"TDRewIntegLayer", "TDIntegLayer"},
        {"TDDaLayer", "TDDaLayer"},
        {"MatrixLayer", "MatrixLayer"},
        {"GPiThalLayer", "GPiThalLayer"},
        {"CINLayer", "CINLayer"},
        {"PFCDeepLayer", "PFCDeepLayer"},
        {"CTCtxtPrjn", "CTCtxtPath"},
        {"CHLPrjn", "CHLPath"},
        {"EcCa1Prjn", "EcCa1Path"},
        {"RWPrjn", "RWPath"},
        {"TDRewPredPrjn", "TDPredPath"},
        {"MatrixTracePrjn", "MatrixPath"},
        {"GPiThalPrjn", "GPiThalPath"},
        {"DaHebbPrjn", "DaHebbPath"},
    };
    if (tags.types.empty() || tags.classes.empty()) {
        return {};
    }
    for (const auto& [kind, later] : ofKinds) {
        if (tags.types.back() == kind) {
            return std::string(later);
        }
    }
    const std::string& type = tags.classes.back();
    return tags.matches("Path") ? type + "Path" : (type == "Hidden" ? "Super" : type) + "Layer";
}

} // namespace

bool ElementTags::matches(std::string_view selector) const {
    const auto holds = [](const std::vector<std::string>& names, std::string_view wanted) {
        return std::find(names.begin(), names.end(), wanted) != names.end();
    };
    if (selector.starts_with('#')) {
        return selector.substr(1) == name;
    }
    if (selector.starts_with('.')) {
        const bool mayBeType = selector.ends_with("Layer") || selector.ends_with("Path");
        return holds(classes, selector.substr(1)) || (mayBeType && selector.substr(1) == laterTypeOf(*this));
    }
    const bool isOfPaths = selector == "Path" || selector == "Prjn";
    return isOfPaths ? holds(types, "Prjn") || holds(types, "Path") : holds(types, selector);
}

} // namespace axon
