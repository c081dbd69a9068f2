#pragma once

#include "core/model/model.hpp"
#include "core/params/param_owners.hpp"

namespace axon {

// The rules of a twin: the later algorithm's starting values, then the model's own rules.
std::vector<Rule> rulesForAxon(const Model& source, Warnings& notes);
// `twin` has its layers and paths already.
std::vector<Rule> rulesForAxon2(const Model& source, const Model& twin, Warnings& notes);

// The algorithms' parameters, with those that every layer has.
ParamOwners convertibleParams(const Model& source);
// Three digits of a value that was found by trial, and all that count of an exact one.
std::string roundedValue(double value, bool isExact = false);

Rule makeRule(std::string selector, std::string description,
              std::initializer_list<std::pair<std::string_view, std::string_view>> values);

// What both steps do alike: check a setting, and note what became of it.
class RuleConverter {
public:
    virtual ~RuleConverter() = default;

protected:
    RuleConverter(const Model& source, std::string_view target, Warnings& notes);

    // `info` is the source's parameter. Nothing if the setting is dropped.
    virtual std::optional<Setting> convertSetting(const Rule& rule, const Setting& setting,
                                                  const ParamInfo& info, double value) = 0;
    // Throws an InputError for a faulty setting, unless its rule is off.
    std::optional<Setting> convertIfSound(const Rule& rule, const Setting& setting);

    void add(const Rule& rule);
    // A named set stays even if nothing is left of it, so that commands that choose it still work.
    void keep(Rule converted);
    void note(const Rule& rule, const Setting& setting, std::string_view what);
    std::optional<Setting> drop(const Rule& rule, const Setting& setting, std::string_view reason);
    Setting replace(const Rule& rule, const Setting& setting, std::string_view path, const std::string& value,
                    std::string_view reason);

    const Model& source_;
    ParamOwners owners_;
    const ParamOwners::Owner& target_;
    std::vector<Rule> rules_;

private:
    [[nodiscard]] const ParamInfo& sourceParam(const Setting& setting) const;

    Warnings& notes_;
};

} // namespace axon
