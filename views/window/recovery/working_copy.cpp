#include "views/window/recovery/working_copy.hpp"

#include "views/session/document/document.hpp"
#include "views/session/files/document_files.hpp"
#include "views/session/session.hpp"

#include <algorithm>

namespace axon::views {
namespace {

// The edited table with the source of the one on the disk, and those of its columns that are not in `used`.
SharedTable withUnused(Table edited, const Table& onDisk, const Table& used) {
    for (size_t index = 0; index < onDisk.columns.size(); ++index) {
        const Column& old = onDisk.columns[index];
        if (findColumn(used, old.name) != nullptr || findColumn(edited, old.name) != nullptr) {
            continue;
        }
        Column column{.name = old.name, .type = old.type, .shape = old.shape};
        for (const int line : edited.rowLines) {
            const size_t row = std::ranges::lower_bound(onDisk.rowLines, line) - onDisk.rowLines.begin();
            const bool isOld = row < onDisk.rowCount() && onDisk.rowLines[row] == line;
            for (size_t at = row * old.cellSize(); at < (row + 1) * old.cellSize(); ++at) {
                if (old.type == Column::Type::Text) {
                    column.texts.push_back(isOld ? old.texts[at] : "");
                } else {
                    column.numbers.push_back(isOld ? old.numbers[at] : 0);
                }
            }
        }
        edited.columns.insert(edited.columns.begin() +
                                  static_cast<ptrdiff_t>(std::min(index, edited.columns.size())),
                              std::move(column));
    }
    edited.source = onDisk.source;
    return std::make_shared<const Table>(std::move(edited));
}

void shareTables(WorkingCopy& workingCopy, const StoredFiles& stored) {
    const Model model = modelIn(workingCopy.contents, workingCopy.file);
    const Model storedModel = modelIn(stored.contents, stored.file);
    NamedTables tables = tablesOf(model, workingCopy.contents);
    if (const Extras& extras = workingCopy.extras; extras.chosenPatterns) { // as format 1 holds it
        tables.emplace(nameInModel(model, chosenFileOf(model, extras.request.controls)), extras.chosenPatterns);
    }
    for (const auto& [name, onDisk] : tablesOf(storedModel, stored.contents)) {
        SharedTable& own = tables[name];
        if (!own || areAlike(own, onDisk) || areAlike(own, usedPartOf(onDisk, model))) {
            own = onDisk;
        } else if (workingCopy.sourceDigests[name] == digestOf(*onDisk->source)) {
            own = withUnused(*own, *onDisk, *usedPartOf(onDisk, storedModel));
        }
    }
    setTables(workingCopy.contents, model, tables);
}

} // namespace

WorkingCopy workingCopyOf(const Session& session, const DocumentFiles& files) {
    const Document& document = session.document();
    return {.file = document.model().file,
            .isNew = files.file().empty(),
            .isModified = files.hasChangesToLose(),
            .hasCopiedWeights = document.hasCopiedWeights(),
            .name = document.model().name,
            .fingerprint = files.fingerprint(),
            .contents = document.contents(),
            .extras = document.extras(),
            .seed = session.frame()->seed};
}

bool areAlike(const Contents& one, const Contents& other) {
    return one.bytes == other.bytes && areAlike(one.patterns, other.patterns) &&
           areAlike(one.loadedPatterns, other.loadedPatterns) &&
           std::ranges::equal(one.otherTables, other.otherTables, [](const auto& a, const auto& b) {
               return a.first == b.first && areAlike(a.second, b.second);
           });
}

void dropUnused(WorkingCopy& workingCopy) {
    Contents& contents = workingCopy.contents;
    const Model model = modelIn(contents, workingCopy.file);
    NamedTables tables = tablesOf(model, contents);
    for (auto& [name, table] : tables) {
        if (table->source) {
            workingCopy.sourceDigests[name] = digestOf(*table->source);
        }
        table = usedPartOf(table, model);
    }
    setTables(contents, model, tables);
    contents.loadedPatterns = usedPartOf(contents.loadedPatterns, model);
    workingCopy.extras.chosenPatterns = nullptr; // it is among the tables
}

StoredFiles matchWithDisk(WorkingCopy& workingCopy, Warnings& warnings) {
    if (workingCopy.isNew) {
        return {}; // with no bytes, so that all of it counts as unsaved
    }
    StoredFiles stored{.file = workingCopy.file, .contents = {.bytes = bytesOnDisk(workingCopy.file)}};
    try {
        Warnings ofUnusedTables;
        stored = readAgain({.file = workingCopy.file}, ofUnusedTables);
        shareTables(workingCopy, stored);
    } catch (const InputError&) {
        stored.fingerprint.clear(); // the working copy does without the files
    }
    const Contents& own = workingCopy.contents;
    const bool tablesDiffer =
        stored.contents.patterns != own.patterns || stored.contents.otherTables != own.otherTables;
    const bool areSameFiles =
        workingCopy.fingerprint.empty()
            ? workingCopy.isModified && !tablesDiffer && stored.contents.bytes == workingCopy.bytesOnDisk
            : stored.fingerprint == workingCopy.fingerprint;
    stored.isLater = !areSameFiles && (tablesDiffer || stored.contents.bytes != own.bytes);
    if (stored.isLater) {
        warnings.push_back({{workingCopy.file.string()},
                            "this model or its patterns have changed since; the earlier version is open, and "
                            "Reload Model opens the later one"});
    }
    if (!workingCopy.isModified) {
        stored.contents.loadedPatterns = own.loadedPatterns;
        stored.keptElsewhere = stored.isLater ? std::optional(own) : std::nullopt;
    }
    return stored;
}

} // namespace axon::views
