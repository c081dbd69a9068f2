#include "views/session/files/file_change.hpp"

#include "core/document/contents.hpp"
#include "core/model/algorithms.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"

#include <algorithm>

namespace axon::views {
namespace {

template <class T>
bool holds(const std::vector<T>& items, const T& item) {
    return std::find(items.begin(), items.end(), item) != items.end();
}

// A sheet that is loaded again takes its own place, with its sets chosen afresh.
void changeSheets(const FileChange& change, const std::vector<Rule>& fresh, const Model& model,
                  Extras& extras) {
    SetupRequest& request = extras.request;
    const Paths leaving = change.dropsSheets ? request.sheets : change.sheets;
    std::erase_if(request.sheets, [&](const auto& sheet) { return holds(leaving, sheet); });
    std::erase_if(extras.sheetRules,
                  [&](const Rule& rule) { return holds(leaving, std::filesystem::path(rule.place.file)); });
    std::erase_if(request.paramSets, [&](const std::string& name) {
        return holds(change.chosenSets, name) ||
               (std::ranges::count(extras.sheetRules, name, &Rule::paramSet) == 0 &&
                std::ranges::count(model.rules, name, &Rule::paramSet) == 0);
    });
    request.sheets.insert(request.sheets.end(), change.sheets.begin(), change.sheets.end());
    request.paramSets.insert(request.paramSets.end(), change.chosenSets.begin(), change.chosenSets.end());
    extras.sheetRules.insert(extras.sheetRules.end(), fresh.begin(), fresh.end());
}

} // namespace

Setup readChange(const FileChange& change, const std::filesystem::path& ownPatterns,
                 const std::string& encoding) {
    SetupRequest request{.sheets = change.sheets,
                         .paramSets = change.chosenSets,
                         .weights = change.weights.value_or(""),
                         .encoding = encoding};
    if (change.patterns) {
        request.patterns = change.patterns->empty() ? ownPatterns : *change.patterns;
    }
    Setup read = loadSetup(Model{}, request);
    readTables(read);
    return read;
}

void applyChange(const FileChange& change, const Setup& read, Document& document) {
    Contents contents = document.contents();
    Extras extras = document.extras();
    changeSheets(change, read.rules, document.model(), extras);
    if (change.weights) {
        extras.request.weights = *change.weights;
        extras.request.partialWeights = change.partialWeights;
    }
    if (change.patterns) {
        contents.loadedFile = *change.patterns;
        contents.loadedPatterns = nullptr;
        extras.request.encoding.clear();
        if (read.patterns) {
            (change.patterns->empty() ? contents.patterns : contents.loadedPatterns) = read.patterns;
            // A table that lacks a layer's column is more likely the wrong file than work in progress.
            Warnings toldLater;
            makeTask(setupOf(document.model(), contents, extras), toldLater);
        }
    }
    document.take(QObject::tr("Load Patterns"), std::move(contents), std::move(extras),
                  change.weights.has_value());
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
