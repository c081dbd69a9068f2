#include "views/window/recovery/restored_run.hpp"

#include "core/editing/named_files.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/signatures.hpp"
#include "core/formats/text.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/sim/checkpoint.hpp"
#include "core/sim/simulation.hpp"
#include "core/tasks/feeds.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/files/outside_files.hpp"
#include "views/session/run_archive.hpp"
#include "views/window/recovery/encoding.hpp"

#include <fmt/core.h>

#include <utility>

namespace axon::views {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

bool isFile(const fs::path& file) {
    std::error_code ignored;
    return is_regular_file(file, ignored);
}

// The bundled models lie elsewhere on another machine, and after an update.
fs::path findModelFile(const fs::path& file, const std::string& name, bool mayBeBundled) {
    if (isFile(file)) {
        return file;
    }
    for (const BundledModel& model : bundledModels()) {
        if (mayBeBundled && model.name == name) {
            return model.file;
        }
    }
    return {};
}

// The last release accepted files that are now refused. Work that was stored with them opens without what does
// not fit, which the document keeps for mending.
void leaveOutMisfitColumns(SharedTable& table, Setup& setup, Warnings& warnings) {
    for (LayerSpec& layer : setup.model.layers) {
        const Column* column = table ? columnOf(*table, layer, setup.model.layers) : nullptr;
        try {
            if (Warnings untold; column != nullptr) {
                matchColumns(*table, {layer}, untold);
            }
        } catch (const InputError& error) {
            warnings.push_back({error.place(), error.cause() + ". Until then the layer gets no patterns"});
            Table rest = *table;
            rest.columns.erase(rest.columns.begin() + (column - table->columns.data()));
            table = std::make_shared<const Table>(std::move(rest));
            layer.fromPatterns = false;
        }
    }
}

bool isUnreadTable(const fs::path& file, const Setup& setup) {
    return !setup.tables.contains(file) &&
           std::ranges::any_of(namedFiles(setup.model, FileRole::Patterns), [&](const std::string& name) {
               return besideModel(setup.model.file, name).lexically_normal() == file;
           });
}

std::unique_ptr<Runner> buildWhatFits(Setup& setup, Warnings& warnings) {
    try {
        return std::make_unique<Runner>(setup);
    } catch (const InputError& error) {
        const size_t before = warnings.size();
        leaveOutMisfitColumns(setup.patterns, setup, warnings);
        for (auto& [file, table] : setup.tables) {
            leaveOutMisfitColumns(table, setup, warnings);
        }
        if (const fs::path file = fs::path(error.place().file).lexically_normal(); isUnreadTable(file, setup)) {
            setup.tables[file] = std::make_shared<const Table>(
                readTable(file, warnings, encodingInFormat1(readUnzipped(file, limits::tableBytes))));
            warnings.push_back({error.place(), error.cause()});
        }
        const auto isOfThatSheet = [&](const Rule& rule) {
            return rule.skipUnknownPaths && rule.place.file == error.place().file;
        };
        const bool isWeights = !setup.weights.empty() && setup.weights == error.place().file;
        if (std::erase_if(setup.rules, isOfThatSheet) > 0 || isWeights) {
            setup.weights = isWeights ? fs::path() : setup.weights;
            warnings.push_back({error.place(), error.cause() + ". The file is left out"});
        }
        if (warnings.size() == before) {
            throw;
        }
    }
    return buildWhatFits(setup, warnings);
}

void resume(RestoredRun& restored, const CheckpointContents& saved) {
    if (saved.file.empty()) {
        return;
    }
    const Changes changes = saved.workingCopy ? Changes::Allow : saved.changes;
    std::ranges::move(restored.runner->resume(saved.file, changes).get(),
                      std::back_inserter(restored.warnings));
    restored.runner
        ->post([&](const Simulation& simulation) {
            restored.runs = saved.runs ? *saved.runs : RunBook::contentsOf(simulation);
            restored.setup.seed = simulation.setup().seed;
        })
        .get();
    restored.runner->waitUntilIdle();
}

void buildFrom(WorkingCopy workingCopy, RestoredRun& restored, const CheckpointContents& saved) {
    const Model model = modelIn(workingCopy.contents, workingCopy.file);
    followControls(model, workingCopy.contents, workingCopy.extras);
    restored.setup = setupOf(model, workingCopy.contents, workingCopy.extras);
    restored.setup.seed = workingCopy.seed;
    restored.setup.partialWeights = true; // the network may have been edited since they were taken
    allowMissingPatterns(restored.setup);
    workingCopy.hasCopiedWeights = workingCopy.hasCopiedWeights && saved.workingCopy && !saved.file.empty();
    restored.workingCopy = std::move(workingCopy);
    restored.runner = buildWhatFits(restored.setup, restored.warnings);
    resume(restored, saved);
}

} // namespace

bool isCheckpoint(const fs::path& file) {
    return lowerCase(file.extension().string()) == ".axc" ||
           (isFile(file) && kindOfArchive(startOfFile(file)) == ArchiveKind::Checkpoint);
}

std::future<Clock::duration> startSaving(Session& session, const ModelOpener& opener, const fs::path& file) {
    const auto task = std::make_shared<std::packaged_task<Clock::duration(Simulation&)>>(
        [file, workingCopy = workingCopyOf(session, opener.documentFiles()),
         book = RunArchive::of(session).book().fork()](Simulation& simulation) mutable {
            const auto start = Clock::now();
            // Released here, or this copy of the logs would grow for as long as the future lives.
            const std::shared_ptr<RunBook> runs = std::move(book);
            runs->collect();
            saveCheckpoint(simulation, file,
                           {{workingCopyRecord, encode(workingCopy)}, {runsRecord, encode(runs->contents())}});
            return Clock::now() - start;
        });
    auto result = task->get_future();
    session.runner().post([task](Simulation& simulation) { (*task)(simulation); });
    return result;
}

CheckpointContents checkpointContentsOf(WorkingCopy workingCopy) {
    CheckpointContents saved{.model = workingCopy.name};
    if (!workingCopy.isNew) {
        saved.modelFile = findModelFile(workingCopy.file, workingCopy.name, workingCopy.isBundled);
    }
    saved.workingCopy = std::move(workingCopy);
    return saved;
}

CheckpointContents readCheckpointContents(const fs::path& file) {
    const CheckpointInfo info = readCheckpointInfo(file);
    const auto workingCopy = info.attachments.find(workingCopyRecord);
    CheckpointContents saved =
        workingCopy == info.attachments.end()
            ? CheckpointContents{.modelFile = findModelFile(info.modelFile, info.model, true)}
            : checkpointContentsOf(decodeWorkingCopy(workingCopy->second, file));
    saved.file = file;
    saved.model = info.model;
    saved.epoch = info.epoch;
    if (const auto runs = info.attachments.find(runsRecord); runs != info.attachments.end()) {
        saved.runs = decodeRuns(runs->second, file);
    }
    return saved;
}

fs::path modelFileOf(const CheckpointContents& saved) {
    return saved.modelFile.empty() && saved.workingCopy ? saved.workingCopy->file : saved.modelFile;
}

Paths loadedFilesOf(const WorkingCopy& workingCopy) {
    Paths files = workingCopy.extras.request.sheets;
    files.insert(files.end(), {workingCopy.extras.request.weights, workingCopy.contents.loadedFile});
    std::erase(files, fs::path());
    return files;
}

Paths unallowedFiles(const CheckpointContents& saved) {
    const fs::path file = modelFileOf(saved);
    Paths outside;
    if (const auto& workingCopy = saved.workingCopy) {
        const Model model = modelIn(workingCopy->contents, file);
        const NamedTables held = tablesOf(model, workingCopy->contents);
        Paths named = filesNamedBy(model);
        std::erase_if(named, [&](const fs::path& one) { return held.contains(nameInModel(model, one)); });
        std::ranges::copy(loadedFilesOf(*workingCopy), std::back_inserter(named));
        std::erase_if(named, [](const fs::path& one) { return !isThere(one); });
        outside = unallowedAmong(named, saved.file.parent_path(), file);
    }
    // The checkpoint only claims that its model lies there, so that folder counts if it does hold one.
    try {
        const Paths ofModel = unallowedFiles(readModel(saved.modelFile));
        std::erase_if(outside, [&](const fs::path& one) {
            return liesWithin(one, file.parent_path()) || std::ranges::count(ofModel, one) > 0;
        });
        outside.insert(outside.end(), ofModel.begin(), ofModel.end());
    } catch (const InputError&) {
        return outside;
    }
    return outside;
}

std::shared_ptr<RestoredRun> restoreRun(const CheckpointContents& saved, const SetupRequest& options) {
    auto restored = std::make_shared<RestoredRun>();
    if (!saved.workingCopy) {
        if (saved.modelFile.empty()) {
            throw InputError({saved.file.string()},
                             fmt::format("this checkpoint is of the model {}, which cannot be found; open that "
                                         "model first, and then the checkpoint",
                                         inQuotes(saved.model)));
        }
        restored->request = options;
        restored->request.model = saved.modelFile.string();
        restored->setup = loadForEditing(restored->request);
        restored->runner = std::make_unique<Runner>(restored->setup);
        resume(*restored, saved);
        return restored;
    }
    WorkingCopy workingCopy = *saved.workingCopy;
    if (!saved.modelFile.empty()) {
        workingCopy.file = saved.modelFile;
    } else if (!std::exchange(workingCopy.isNew, true)) {
        restored->warnings.push_back({{workingCopy.file.string()},
                                      "this model file is gone, so the model is open as a new, unsaved one"});
    }
    SetupRequest& request = workingCopy.extras.request;
    request.threads = options.threads;
    request.epochs = options.epochs ? options.epochs : request.epochs;
    if (!request.weights.empty() && !isFile(request.weights)) {
        restored->warnings.push_back({{std::exchange(request.weights, {}).string()},
                                      "these weights are gone, so Init and later runs start without them"});
    }
    restored->stored = matchWithDisk(workingCopy, restored->warnings);
    if (restored->stored->isLater && !saved.file.empty()) {
        restored->stored->keptElsewhere = workingCopy.contents;
    }
    buildFrom(std::move(workingCopy), *restored, saved);
    return restored;
}

std::shared_ptr<RestoredRun> restoreRunIn(const WorkingCopy& open, const CheckpointContents& saved) {
    auto restored = std::make_shared<RestoredRun>();
    buildFrom(open, *restored, saved);
    return restored;
}

std::shared_ptr<RestoredRun> restoreRunAtStart(const SetupRequest& request, Changes changes) {
    CheckpointContents saved = readCheckpointContents(request.model);
    saved.changes = changes;
    const bool changesModel = !request.sheets.empty() || !request.paramSets.empty() ||
                              !request.settings.empty() || !request.patterns.empty() ||
                              !request.weights.empty() || !request.taskOptions.empty() ||
                              !request.controls.empty();
    if (saved.workingCopy && changesModel) {
        throw InputError({request.model}, "this checkpoint brings its own settings and files; of the options "
                                          "that change a model, only --epochs goes with it");
    }
    try {
        return restoreRun(saved, request);
    } catch (const ChangedSettings& error) {
        throw InputError(error.place(), error.cause() + ". To go on all the same, add --allow-changes");
    }
}

void present(RestoredRun& restored, Session& session, ModelOpener& opener) {
    if (restored.workingCopy) {
        Document& document = session.document();
        document.reset(restored.workingCopy->file, restored.workingCopy->contents, restored.workingCopy->extras,
                       restored.setup);
        document.setHasCopiedWeights(restored.workingCopy->hasCopiedWeights);
        if (restored.stored) {
            opener.documentFiles().track(*restored.stored);
        }
        session.open(std::move(restored.runner));
        emit document.changed();
    } else {
        opener.adopt(restored.request, std::move(restored.runner));
    }
    // The logs' probe begins a new run when it is first watched, which must precede the restoring.
    session.runner().frameAfterCommands().wait();
    RunArchive::of(session).restore(std::move(restored.runs));
    session.reportWarnings(restored.warnings);
}

} // namespace axon::views
