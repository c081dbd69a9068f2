#pragma once

#include "core/formats/few_warnings.hpp"
#include "core/params/param_owners.hpp"
#include "core/params/report.hpp"
#include "core/params/schema.hpp"

#include <functional>
#include <map>

namespace axon {

// A layer, a path or the network, as rules see it.
struct Element {
    ElementTags tags;
    BoundParams params;
    std::function<void()> check; // throws a ParamConflict; may be empty
};

// Gives every parameter of every element its value: its default, or that of the last rule that matches.
class Cascade {
public:
    // The elements' present values are their defaults. The algorithm's own parameters are known even if no
    // element has them, such as those of paths in a network with none.
    Cascade(std::vector<Element> elements, ParamOwners owners);

    // Starts from the defaults each time. On an InputError no value has changed.
    ParamReport apply(std::vector<Rule> rules, std::vector<std::string> chosenSets);
    // The same report, without changing a value or looking for conflicts.
    [[nodiscard]] ParamReport preview(std::vector<Rule> rules, std::vector<std::string> chosenSets) const;

private:
    using Values = std::vector<std::vector<ParamValue>>; // by element, then by parameter

    [[nodiscard]] Values resolve(ParamReport& report) const;
    void refuseForeignSheets(const ParamReport& report) const;
    void applyRule(size_t index, ParamReport& report, Values& values, FewWarnings& warnings) const;
    [[nodiscard]] const ParamInfo* findParam(const Rule& rule, const Setting& setting,
                                             FewWarnings& warnings) const;
    [[nodiscard]] std::string nearestPath(const std::string& unknown) const;
    [[nodiscard]] std::vector<std::string> selectors() const;
    [[nodiscard]] Values read() const;
    void write(const Values& values);
    void checkConflicts(const ParamReport& report) const;

    std::vector<Element> elements_;
    Values defaults_;
    std::map<std::string, const ParamInfo*> known_;
    ParamOwners owners_;
};

} // namespace axon
