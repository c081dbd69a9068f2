#pragma once

#include "core/params/report.hpp"

#include <QStringList>

// Questions that the parameter views ask of the cascade's report.
namespace axon::views {

// Null if the element has none. The path must be canonical.
const ParamState* paramOf(const ElementReport& element, const std::string& path);
std::vector<size_t> elementsMatching(const ParamReport& report, const std::string& selector);
// The selector that matches this element alone.
QString selectorOf(const ElementTags& tags);
// Every selector that matches something: types, then classes, then names.
QStringList selectorsIn(const ParamReport& report);
QStringList namesMatching(const ParamReport& report, const std::string& selector);
// The parameters of what the selector matches.
QStringList pathsFor(const ParamReport& report, const std::string& selector);
// The parameter in the first element that the selector matches, or else in any; null if none has it.
const ParamState* findParam(const ParamReport& report, const std::string& selector, const std::string& path);
// The only values that it can take; empty for a number.
QStringList choicesOf(const ParamInfo& info);
// The values that it takes, in words.
QString rangeOf(const ParamInfo& info);
bool isNumeric(const ParamInfo& info);
// Its meaning, unit, range and default, in a sentence or three.
QString describeParam(const ParamState& param);

} // namespace axon::views
