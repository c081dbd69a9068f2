#include "views/session/files/model_saver.hpp"

#include "core/formats/atomic_file.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/table_rewriter.hpp"
#include "core/formats/text.hpp"
#include "core/lessons/twins.hpp"
#include "core/model/model_file.hpp"
#include "core/model/model_rewriter.hpp"
#include "core/sim/simulation.hpp"

#include <QTemporaryDir>

#include <algorithm>

namespace axon::views {
namespace {

namespace fs = std::filesystem;

bool hasBytes(const fs::path& file, const std::string& bytes) {
    std::error_code absent;
    return fs::file_size(file, absent) == bytes.size() && readBytes(file, limits::weightsBytes) == bytes;
}

bool builds(const Setup& setup) {
    try {
        const Simulation trial(setup);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

// The network's weights once it has taken what fits of the file; nothing if all of that fits, or none.
std::optional<std::string> fittedWeights(Setup setup, const fs::path& file) {
    allowMissingPatterns(setup);
    setup.weights = file;
    setup.partialWeights = false;
    if (builds(setup)) {
        return std::nullopt;
    }
    setup.partialWeights = true;
    if (!builds(setup)) {
        return std::nullopt;
    }
    const QTemporaryDir folder;
    const fs::path fitted = fs::path(folder.path().toStdString()) / file.filename();
    Simulation(setup).saveFinalWeights(fitted);
    return readBytes(fitted, limits::weightsBytes);
}

// Those of the other models in the folder, and of the twins.
std::vector<fs::path> tablesOfOthers(const Model& model, const fs::path& original) {
    std::vector<fs::path> models = namedTwinFiles(model);
    models.push_back(original);
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(fs::absolute(model.file).parent_path(), ignored)) {
        if (equalIgnoringCase(entry.path().extension().string(), ".toml")) {
            models.push_back(entry.path());
        }
    }
    std::vector<fs::path> tables;
    for (const fs::path& file : models) {
        try {
            const Model other = isSameFile(file, model.file) ? Model() : readModel(file);
            for (const std::string& name : namedFiles(other, FileRole::Patterns)) {
                tables.push_back(besideModel(file, name));
            }
        } catch (const InputError&) {
            continue; // it is no model
        }
    }
    return tables;
}

class Saver {
public:
    Saver(const Setup& shown, const Contents& contents, const StoredFiles& before, const fs::path& file,
          std::vector<std::string>& news)
        : shown_(shown), contents_(contents), before_(before), news_(news), model_(modelIn(contents, file)),
          old_(before.file.empty() ? Model() : oldModel()), isInPlace_(isSameFile(file, before.file)),
          shownTables_(tablesOf(shown.model, contents)), oldTables_(tablesOf(old_, before.contents)),
          othersTables_(tablesOfOthers(model_, before.file)), taken_{file} {}

    StoredFiles save() {
        for (const FileRole role : {FileRole::Patterns, FileRole::Weights}) {
            // A name that is a whole path is shortened if it lies in the folder, so the two lists can differ.
            const std::vector<std::string> names = namedFiles(model_, role);
            const std::vector<std::string> shownNames = namedFiles(shown_.model, role);
            for (size_t index = 0; index < names.size(); ++index) {
                const std::string& shownName =
                    shownNames.size() == names.size() ? shownNames[index] : names[index];
                role == FileRole::Patterns ? placeTable(shownName, names[index])
                                           : placeWeights(shownName, names[index]);
            }
        }
        keepTwinInReach();
        const Contents written{.bytes = rewriteModel(contents_.bytes, model_.file, model_)};
        const Model model = modelIn(written, model_.file);
        files_.push_back({model_.file, written.bytes});
        writeTogether(files_);
        return storedOf(model, written.bytes, tables_);
    }

private:
    [[nodiscard]] Model oldModel() const {
        try {
            return modelIn(before_.contents, before_.file);
        } catch (const InputError&) {
            return {}; // the file was broken when a checkpoint of it was opened
        }
    }

    [[nodiscard]] bool liesBeside(const fs::path& file) const {
        return liesWithin(file, model_.file.parent_path());
    }

    [[nodiscard]] bool wasNamed(FileRole role, const std::string& name) const {
        return std::ranges::count(namedFiles(old_, role), name) > 0;
    }

    [[nodiscard]] bool isOthers(const fs::path& file) const {
        return std::ranges::any_of(othersTables_,
                                   [&](const fs::path& other) { return isSameFile(other, file); });
    }

    // For a loaded file, whose name in the model was chosen for another folder.
    [[nodiscard]] fs::path placeFor(const fs::path& loaded) const {
        const fs::path folder = model_.file.parent_path();
        return folder /
               (liesBeside(loaded) ? fs::relative(loaded, fs::current_path() / folder) : loaded.filename());
    }

    // These two return the name that the model then has for the file.
    std::string useFile(FileRole role, const std::string& name, const fs::path& file) {
        if (besideModel(model_.file, name) == file) {
            return name;
        }
        std::string newName = nameInModel(model_, file);
        renameFile(model_, role, name, newName);
        if (fs::path(name).filename() != file.filename()) {
            news_.push_back(fs::path(name).filename().string() + " is saved as " + newName);
        }
        return newName;
    }

    std::string addFile(FileRole role, const std::string& name, const fs::path& wanted, std::string bytes) {
        std::vector<fs::path> taken = taken_;
        for (const std::string& other : namedFiles(model_, role)) {
            if (other != name) {
                taken.push_back(besideModel(model_.file, other));
            }
        }
        const fs::path file = taken_.emplace_back(freeFile(model_.file, wanted, taken));
        files_.push_back({file, std::move(bytes)});
        return useFile(role, name, file);
    }

    // A table from another folder may be private, and the copy may be handed on.
    SharedTable withoutNotes(const SharedTable& table, const fs::path& origin) {
        const SharedTable part = usedPartOf(table, model_);
        Table used = *part;
        used.source = table->source;
        const std::optional<std::string> bytes = rewriteTable(used, TableNotes::Drop);
        if (part->columns.size() == table->columns.size() && bytes == rewriteTable(*table)) {
            return table;
        }
        news_.push_back("the copy of " + origin.filename().string() + " has only the columns that are used");
        return bytes ? std::make_shared<const Table>(tableOf(*bytes, table->file)) : part;
    }

    // Whether writing the table over the model's own file changes nothing but what was edited.
    [[nodiscard]] bool losesNothing(const fs::path& file, bool isRewritten, const SharedTable& old) const {
        if (isRewritten) {
            return !GzipReader(file, limits::tableBytes).isZipped();
        }
        return old &&
               hasBytes(file, fromUtf8(tableText(file, *usedPartOf(old, old_)), file.string(), old_.encoding));
    }

    void placeTable(const std::string& shownName, const std::string& name) {
        const bool isKnown = wasNamed(FileRole::Patterns, shownName);
        const bool isOwn = isInPlace_ && isKnown;
        SharedTable table = shownTables_[shownName];
        const fs::path origin =
            isKnown || !table ? besideModel(shown_.model.file, shownName) : fs::path(table->file);
        const bool isLoaded = !isInPlace_ && !isKnown && table && table->source;
        const fs::path file = isLoaded ? placeFor(origin) : besideModel(model_.file, name);
        const bool isLocal =
            liesBeside(origin) || (!before_.file.empty() && liesWithin(origin, before_.file.parent_path()));
        if (!table) { // it could not be read
            if (std::error_code absent; !isInPlace_ && isLocal && is_regular_file(origin, absent)) {
                addFile(FileRole::Patterns, name, file, readBytes(origin, limits::tableBytes));
            }
            return;
        }
        if (isOwn && table == oldTables_[shownName] &&
            before_.times.at(besideModel(before_.file, shownName)) == timeOnDisk(file)) {
            tables_[name] = table;
            return;
        }
        table = isLocal ? table : withoutNotes(table, origin);
        const std::optional<std::string> rewritten = rewriteTable(*table);
        const fs::path plain = file.extension() == ".gz" ? fs::path(file).replace_extension() : file;
        std::string bytes =
            fromUtf8(rewritten ? *rewritten : tableText(plain, *table), plain.string(), model_.encoding);
        const bool isOnlyOurs = liesBeside(file) && !isOthers(file);
        if ((isOwn || (isOnlyOurs && isSameFile(origin, file))) && hasBytes(file, bytes)) {
            tables_[useFile(FileRole::Patterns, name, file)] = table;
        } else if (isOwn && isOnlyOurs && isThere(file) &&
                   losesNothing(file, rewritten.has_value(), oldTables_[shownName])) {
            files_.push_back({file, std::move(bytes)});
            tables_[name] = table;
        } else {
            tables_[addFile(FileRole::Patterns, name, plain, std::move(bytes))] = table;
        }
    }

    // Nothing writes over the weights that a model names, so models in one folder can share them.
    void placeWeights(const std::string& shownName, const std::string& name) {
        const fs::path origin = besideModel(shown_.model.file, shownName);
        if (!isThere(origin)) {
            return;
        }
        const bool isKnown = wasNamed(FileRole::Weights, shownName);
        const fs::path file = isKnown ? besideModel(model_.file, name) : placeFor(origin);
        if (shown_.partialWeights || contents_.hasOutgrownWeights) {
            if (std::optional<std::string> fitted = fittedWeights(shown_, origin)) {
                addFile(FileRole::Weights, name, file, std::move(*fitted));
                return;
            }
        }
        if (isInPlace_ && isKnown) {
            return;
        }
        if (std::string bytes = readBytes(origin, limits::weightsBytes);
            liesBeside(file) && hasBytes(file, bytes)) {
            useFile(FileRole::Weights, name, file);
        } else {
            addFile(FileRole::Weights, name, file, std::move(bytes));
        }
    }

    // A bundled twin is found by its name.
    void keepTwinInReach() {
        const fs::path& twin = shown_.model.twin;
        if (!twin.empty() && !isThere(model_.twin) && isThere(twin) && !isBundled(twin / "model.toml")) {
            model_.twin = fs::absolute(twin);
        }
    }

    const Setup& shown_;
    const Contents& contents_;
    const StoredFiles& before_;
    std::vector<std::string>& news_;
    Model model_; // as it is written
    Model old_;   // as it was stored
    bool isInPlace_;
    NamedTables shownTables_;
    NamedTables oldTables_;
    NamedTables tables_;
    std::vector<fs::path> othersTables_;
    std::vector<fs::path> taken_;
    std::vector<FileBytes> files_;
};

} // namespace

StoredFiles store(const Setup& shown, const Contents& contents, const StoredFiles& before, const fs::path& file,
                  std::vector<std::string>& news) {
    checkWritable(file);
    return Saver(shown, contents, before, file, news).save();
}

} // namespace axon::views
