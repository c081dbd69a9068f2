#include "app/cli/output.hpp"
#include "app/cli/verb.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/kind_lookup.hpp"
#include "core/model/model_file.hpp"
#include "core/net/assembly.hpp"
#include "core/sim/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace axon::cli {
namespace {

// It has an element of each type, so that defaults which depend on the type show.
constexpr std::string_view specimen = R"(
layer = [{ name = "hidden", shape = [1, 1] }, { name = "input", type = "input", shape = [1, 1] },
         { name = "target", type = "target", shape = [1, 1] }]
path = [{ name = "forward", from = "input", to = "hidden" },
        { name = "inhib", from = "input", to = "hidden", type = "inhib" }]
)";

std::string valuesOf(const ParamInfo& info) {
    if (info.type == ParamInfo::Type::Names) {
        return "names of layers";
    }
    std::string text = info.type == ParamInfo::Type::Switch ? "true, false" : "";
    for (const std::string& choice : info.choices) {
        text += (text.empty() ? "" : ", ") + choice;
    }
    text =
        text.empty() ? info.range.describe() + (info.type == ParamInfo::Type::Integer ? ", whole" : "") : text;
    return info.isList() ? "a list: " + text : text;
}

std::string paramTable(const ParamReport& report, const std::string& type) {
    std::vector<const ElementReport*> elements;
    for (const ElementReport& element : report.elements) {
        if (element.tags.matches(type)) {
            elements.push_back(&element);
        }
    }
    std::string text =
        fmt::format("\n## {} parameters\n\n| `{}.` | default | values | meaning |\n| --- | --- | --- | --- |\n",
                    type, type);
    for (size_t index = 0; index < elements.front()->params.size(); ++index) {
        const ParamState& param = elements.front()->params[index];
        const ParamInfo& info = *param.info;
        std::string defaults = param.defaultValue + (info.unit.empty() ? "" : " " + info.unit);
        for (const ElementReport* other : elements) {
            if (const std::string& own = other->params[index].defaultValue; own != param.defaultValue) {
                defaults += fmt::format(" ({}: {})", other->tags.name, own);
            }
        }
        text += fmt::format("| `{}` | {} | {} | {}{} |\n", info.path.substr(type.size() + 1), defaults,
                            valuesOf(info), info.meaning, info.needsInit ? ". Needs Init" : "");
    }
    return text;
}

std::string variableTable(std::string_view title, const std::vector<const VariableInfo*>& variables) {
    std::string text = fmt::format("\n## {}\n\n| name | group | meaning |\n| --- | --- | --- |\n", title);
    for (const VariableInfo* info : variables) {
        text += fmt::format("| `{}` | {} | {} |\n", info->name, info->group, info->meaning);
    }
    return text;
}

// What a layer or path has before any rule.
struct Traits {
    std::vector<std::pair<const ParamInfo*, std::string>> defaults;
    std::vector<const VariableInfo*> variables;
};

template <class Element>
Traits traitsOf(Element& element, std::vector<const VariableInfo*> variables) {
    Traits traits{.variables = std::move(variables)};
    BoundParams bound;
    element.bindParams(bound);
    for (const BoundParam& param : bound) {
        traits.defaults.emplace_back(param.info, formatValue(*param.info, param.value()));
    }
    return traits;
}

// Some kinds insist on pools, and some on being a target.
LayerSpec specimenOf(std::string_view kind, const NetworkSpec& spec) {
    LayerSpec layer{.name = std::string(kind), .shape = Shape::pooled(1, 1, 1, 1), .kind = std::string(kind)};
    if (!sampleOf(layer, std::string(spec.algorithm->name))) {
        layer.type = LayerType::Target;
    }
    return layer;
}

Traits layerTraits(NetworkSpec spec, std::string_view kind) {
    spec.layers = {specimenOf(kind, spec)};
    spec.paths.clear();
    const auto layers = buildLayers(spec);
    std::vector<const VariableInfo*> variables;
    for (const UnitStore::Variable& variable : layers.front()->store().variables()) {
        if (!variable.info->group.empty()) {
            variables.push_back(variable.info);
        }
    }
    return traitsOf(*layers.front(), std::move(variables));
}

// A kind of path may insist on a kind of receiver, so it is offered each in turn.
Traits pathTraits(NetworkSpec spec, std::string_view kind) {
    spec.layers = {{}};
    for (const Kind& receiver : spec.kinds) {
        if (receiver.makeLayer != nullptr && receiver.algorithm == spec.algorithm->name) {
            spec.layers.push_back(specimenOf(receiver.name, spec));
        }
    }
    for (size_t to = 0;; ++to) {
        spec.paths = {{.to = to, .kind = std::string(kind)}};
        try {
            const auto layers = buildLayers(spec);
            const auto paths = buildPaths(spec, layers);
            return traitsOf(*paths.front(), paths.front()->variables());
        } catch (const InputError&) {
            if (to + 1 == spec.layers.size()) {
                throw;
            }
        }
    }
}

std::string kindSection(const Kind& kind, const NetworkSpec& spec) {
    const auto traitsOfKind = kind.makeLayer != nullptr ? layerTraits : pathTraits;
    const Traits own = traitsOfKind(spec, kind.name);
    const Traits usual = traitsOfKind(spec, {});
    std::string changed;
    std::string params;
    for (const auto& [info, value] : own.defaults) {
        const auto old =
            std::ranges::find(usual.defaults, info, &std::pair<const ParamInfo*, std::string>::first);
        if (old == usual.defaults.end()) {
            params += fmt::format("| `{}` | {}{} | {} | {} |\n", info->path, value.empty() ? "none" : value,
                                  info->unit.empty() ? "" : " " + info->unit, valuesOf(*info), info->meaning);
        } else if (old->second != value) {
            changed += fmt::format("{}`{}` {}", changed.empty() ? "" : ", ", info->path, value);
        }
    }
    std::string variables;
    for (const VariableInfo* info : own.variables) {
        if (std::ranges::count(usual.variables, info->name, &VariableInfo::name) == 0) {
            variables += fmt::format("| `{}` | {} |\n", info->name, info->meaning);
        }
    }
    return fmt::format("\n### {}\n\n{}.\n", kind.name, kind.meaning) +
           (changed.empty() ? "" : "\nOther defaults: " + changed + ".\n") +
           (params.empty()
                ? ""
                : "\n| parameter | default | values | meaning |\n| --- | --- | --- | --- |\n" + params) +
           (variables.empty() ? "" : "\n| variable | meaning |\n| --- | --- |\n" + variables);
}

std::string kindSections(const NetworkSpec& spec) {
    std::string text;
    for (const Kind& kind : spec.kinds) {
        text += kind.algorithm == spec.algorithm->name ? kindSection(kind, spec) : "";
    }
    return text.empty()
               ? text
               : "\n## Kinds\n\nA layer or path with a `kind` has all of the above, and what follows.\n" + text;
}

int printReference(const Arguments& arguments) {
    const Algorithm& algorithm = findAlgorithm(arguments.operands().front());
    Model model = parseModel(fmt::format("algorithm = \"{}\"{}", algorithm.name, specimen), "reference");
    if (algorithm.hasModulatoryPaths) {
        // Its receiver has variables of its own.
        model.paths.push_back({.name = "modulatory", .from = 1, .type = PathType::Modulatory});
    }
    const Simulation simulation(loadSetup(model));
    std::string text = fmt::format("# Parameters and variables of `{0}`\n\nPrinted by `axon reference {0}`.\n",
                                   model.algorithm);
    const std::string pathType = simulation.network().paths().front()->tags().types.front();
    for (const char* type : {"Layer", pathType.c_str(), "Network"}) {
        text += paramTable(*simulation.params(), type);
    }
    text += variableTable("Unit variables", simulation.outline()->unitVariables);
    text += variableTable("Synapse variables", simulation.outline()->synapseVariables);
    writeOutput(text + kindSections(networkSpecOf(simulation.setup())));
    return 0;
}

} // namespace

Verb referenceVerb() {
    return {.name = "reference",
            .operand = "ALGORITHM",
            .summary = "every parameter and variable of an algorithm, as Markdown",
            .details = "Prints each parameter's default, range and meaning, and each variable's meaning;\n"
                       "then the same for each kind of layer and path.",
            .perform = printReference};
}

} // namespace axon::cli
