#include "views/files/file_change.hpp"

#include "core/sim/simulation.hpp"
#include "views/common/text.hpp"
#include "views/params/param_lookup.hpp"

#include <QObject>
#include <QTemporaryDir>

#include <algorithm>

namespace axon::views {
namespace {

template <class T>
bool holds(const std::vector<T>& items, const T& item) {
    return std::find(items.begin(), items.end(), item) != items.end();
}

// What was typed, in the window or on the command line, has no line in a file.
bool isTyped(const Place& place) {
    return place.line == 0;
}

// Only the sheets' rules and warnings.
Setup readSheets(const FileChange& change) {
    return loadSetup(Model{}, {.sheets = change.sheets, .paramSets = change.chosenSets});
}

void carryEdits(const Rule& old, std::vector<Rule>& rules) {
    for (Rule& rule : rules) {
        if (rule.place.file != old.place.file || rule.selector != old.selector ||
            rule.paramSet != old.paramSet) {
            continue;
        }
        for (Setting& setting : rule.settings) {
            for (const Setting& edited : old.settings) {
                if (isTyped(edited.place) && edited.path == setting.path) {
                    setting = edited;
                }
            }
        }
    }
}

// To the order of the command line: base rules, the chosen sets, the other sets, and last what was typed.
void mergeSheets(const FileChange& change, const Paths& leaving, std::vector<Rule> fresh, Setup& setup) {
    const auto leaves = [&](const Rule& rule) {
        return holds(leaving, std::filesystem::path(rule.place.file));
    };
    for (const Rule& rule : setup.rules) {
        carryEdits(rule, fresh);
    }
    std::erase_if(setup.rules, leaves);
    auto& chosen = setup.paramSets;
    std::erase_if(chosen, [&](const std::string& name) {
        return holds(change.chosenSets, name) ||
               std::ranges::none_of(setup.rules, [&](const Rule& rule) { return rule.paramSet == name; });
    });
    chosen.insert(chosen.end(), change.chosenSets.begin(), change.chosenSets.end());
    setup.rules.insert(setup.rules.end(), fresh.begin(), fresh.end());
    std::ranges::stable_sort(setup.rules, {}, [&](const Rule& rule) {
        const auto set = std::find(chosen.begin(), chosen.end(), rule.paramSet) - chosen.begin();
        return std::pair(isTyped(rule.place), rule.paramSet.empty() ? -1 : set);
    });
}

Warnings overriddenEdits(const ParamReport& report) {
    Warnings warnings;
    for (size_t index = 0; index < report.rules.size(); ++index) {
        const Rule& rule = report.rules[index];
        for (const Setting& setting : rule.settings) {
            if (isTyped(setting.place) && isOverridden(report, index, setting.path)) {
                warnings.push_back({{},
                                    "a later rule overrides your value of " + setting.path + " for " +
                                        rule.selector + "; use Add Rule to make yours the last"});
            }
        }
    }
    return warnings;
}

void keepWeights(Runner& open, FilesInUse& files) {
    auto folder = std::make_shared<const QTemporaryDir>();
    if (!folder->isValid()) {
        throw std::runtime_error("cannot keep the trained weights: " + folder->errorString().toStdString());
    }
    files.request.weights = toPath(folder->filePath("trained.wts"));
    open.post([&](Simulation& simulation) { simulation.saveWeights(files.request.weights); }).get();
    files.keptWeights = std::move(folder);
}

void changeData(const FileChange& change, Runner& open, FilesInUse& files, Setup& setup) {
    if (change.patterns) {
        files.request.patterns = *change.patterns;
        Model model = setup.model;
        model.rules.clear();
        const Setup read = loadSetup(std::move(model), {.patterns = *change.patterns});
        setup.patterns = read.patterns;
        setup.warnings.insert(setup.warnings.end(), read.warnings.begin(), read.warnings.end());
    }
    if (change.weights) {
        files.request.weights = *change.weights;
        files.keptWeights.reset();
    } else if (change.keepsTrainedWeights) {
        keepWeights(open, files);
    }
    setup.weights = files.request.weights;
}

} // namespace

ChangeResult applyChange(const FileChange& change, FilesInUse files, Runner& open) {
    const Setup sheets = readSheets(change);
    Paths& inUse = files.request.sheets;
    const Paths leaving = change.dropsSheets ? inUse : change.sheets;
    std::erase_if(inUse, [&](const auto& sheet) { return holds(leaving, sheet); });
    inUse.insert(inUse.end(), change.sheets.begin(), change.sheets.end());

    ChangeResult result;
    Setup setup;
    open.post([&](Simulation& simulation) {
            result.paramsBefore = simulation.params();
            setup = simulation.setup();
            mergeSheets(change, leaving, sheets.rules, setup);
            if (!change.startsAnew()) {
                simulation.setRules(setup.rules, setup.paramSets);
                result.warnings = overriddenEdits(*simulation.params());
            }
        })
        .get();
    files.request.paramSets = setup.paramSets;
    if (change.startsAnew()) {
        setup.warnings.clear();
        changeData(change, open, files, setup);
        result.runner = std::make_unique<Runner>(std::move(setup));
        result.warnings = overriddenEdits(*result.runner->latestFrame()->params);
    }
    const Warnings known = overriddenEdits(*result.paramsBefore);
    std::erase_if(result.warnings, [&](const Warning& warning) { return holds(known, warning); });
    result.warnings.insert(result.warnings.begin(), sheets.warnings.begin(), sheets.warnings.end());
    result.files = std::move(files);
    return result;
}

QString describe(const FileChange& change) {
    QStringList parts;
    const auto add = [&](const std::filesystem::path& file, const QString& ownText) {
        parts << (file.empty() ? ownText : QObject::tr("Loaded %1").arg(toQt(file.string())));
    };
    if (change.weights) {
        add(*change.weights, QObject::tr("Back to the model's own weights"));
    }
    if (change.patterns) {
        add(*change.patterns, QObject::tr("Back to the model's own patterns"));
    }
    if (change.dropsSheets) {
        add({}, QObject::tr("Removed the parameter sheets"));
    }
    for (const auto& sheet : change.sheets) {
        add(sheet, {});
    }
    return parts.join("; ");
}

} // namespace axon::views
