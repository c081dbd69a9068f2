#include "core/sim/checkpoint.hpp"

#include "core/formats/archive.hpp"
#include "core/formats/platform.hpp"
#include "core/formats/text.hpp"
#include "core/model/outputs.hpp"
#include "core/sim/likeness.hpp"
#include "core/sim/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace axon {
namespace {

using Lines = std::vector<std::string>;

constexpr ArchiveFormat checkpointFormat{"checkpoint", 1};
constexpr std::string_view attachmentPrefix = "attachment/";

// Makes a record's name of the parts that a piece of state lies in.
class NamingVisitor : public StateVisitor {
protected:
    [[nodiscard]] std::string recordOf(std::string_view name) const {
        return prefixes_.back() + std::string(name);
    }

private:
    void enter(std::string_view part) override { prefixes_.push_back(recordOf(part) + "/"); }
    void leave() override { prefixes_.pop_back(); }

    Lines prefixes_{""};
};

class Saver : public NamingVisitor {
public:
    explicit Saver(ArchiveWriter& archive) : archive_(archive) {}

    void rows(std::string_view name, Rows data) override {
        if (!written_.insert(recordOf(name)).second) {
            throw std::logic_error("two pieces of state have the name " + recordOf(name));
        }
        archive_.begin(recordOf(name), data.length * data.count);
        for (size_t row = 0; row < data.count; ++row) {
            archive_.append(data[row]);
        }
    }

private:
    size_t lengthOf(std::string_view /*name*/, size_t present, size_t /*itemBytes*/) override {
        return present;
    }

    ArchiveWriter& archive_;
    std::set<std::string> written_;
};

class Loader : public NamingVisitor {
public:
    explicit Loader(ArchiveReader& archive) : archive_(archive) {}

    void rows(std::string_view name, Rows data) override {
        const std::optional<uint64_t> size = archive_.sizeOf(recordOf(name));
        if (!size) {
            return;
        }
        // A struct may have grown since.
        data.length = data.count == 1 ? std::min<uint64_t>(data.length, *size) : data.length;
        if (*size != data.length * data.count) {
            archive_.refuse(
                fmt::format("this checkpoint's {} does not fit the model", inQuotes(recordOf(name))));
        }
        archive_.seek(recordOf(name));
        for (size_t row = 0; row < data.count; ++row) {
            archive_.read(data[row]);
        }
    }

private:
    size_t lengthOf(std::string_view name, size_t present, size_t itemBytes) override {
        return archive_.sizeOf(recordOf(name)).value_or(present * itemBytes) / itemBytes;
    }

    ArchiveReader& archive_;
};

void visitInfo(StateVisitor& state, CheckpointInfo& info) {
    std::u8string file = info.modelFile.generic_u8string();
    state.sequence("model", info.model);
    state.sequence("model file", file);
    state.value("seed", info.seed);
    state.value("run", info.run);
    state.value("epoch", info.epoch);
    info.modelFile = file;
}

CheckpointInfo infoIn(ArchiveReader& archive) {
    CheckpointInfo info;
    Loader loader(archive);
    visitInfo(loader, info);
    return info;
}

void checkFit(ArchiveReader& archive, const std::string& savedModel, const Simulation& simulation) {
    if (const std::string& name = simulation.setup().model.name; savedModel != name) {
        archive.refuse(
            fmt::format("this checkpoint is of the model {}, not {}", inQuotes(savedModel), inQuotes(name)));
    }
    const Lines saved = stateLayoutIn(splitLines(archive.text("structure")));
    const Lines present = stateLayoutIn(splitLines(joinLines(structureLines(simulation))));
    if (const std::string difference = firstDifference(saved, present); !difference.empty()) {
        archive.refuse(
            fmt::format("this checkpoint is of another model named {}: {}", inQuotes(savedModel), difference));
    }
}

std::string changeSince(ArchiveReader& archive, const CheckpointInfo& info, const Simulation& simulation) {
    Lines saved = splitLines(archive.text("conditions"));
    Lines present;
    if (archive.sizeOf("conditions")) {
        present = conditionLines(simulation);
    } else {
        int stage = 0;
        archive.text("state/course/position").copy(reinterpret_cast<char*>(&stage), sizeof stage);
        saved = splitLines(archive.text("structure") + archive.text("settings"));
        present =
            splitLines(joinLines(structureLines(simulation)) + joinLines(settingLines(simulation, stage)));
    }
    // A first run simply goes on to the new limit.
    if (info.run > 0 && archive.sizeOf("epoch limit")) {
        saved.push_back(archive.text("epoch limit") + " epochs in a run");
        present.push_back(fmt::format("{} epochs in a run", simulation.setup().model.train.epochs));
    }
    return describeChange(saved, present);
}

} // namespace

void saveCheckpoint(Simulation& simulation, const std::filesystem::path& file, const Attachments& attachments) {
    saveCheckpoint(simulation, FileLock(file, FileLock::IfTaken::Refuse), attachments);
}

void saveCheckpoint(Simulation& simulation, const FileLock& held, const Attachments& attachments) {
    const std::filesystem::path& file = held.file();
    checkOutput(file, OutputKind::Checkpoint, filesReadBy(simulation.setup()));
    const Setup& setup = simulation.setup();
    std::error_code noFolder;
    CheckpointInfo info{.model = setup.model.name,
                        .modelFile = std::filesystem::absolute(setup.model.file, noFolder),
                        .seed = setup.seed,
                        .run = simulation.progress().run,
                        .epoch = simulation.progress().epoch};
    ArchiveWriter archive(file, checkpointFormat);
    Saver saver(archive);
    visitInfo(saver, info);
    archive.add("epoch limit", std::to_string(setup.model.train.epochs));
    archive.add("structure", joinLines(structureLines(simulation)));
    archive.add("conditions", joinLines(conditionLines(simulation)));
    simulation.lookAtTraining([&] { saver.within("state", [&] { simulation.copyTrainingTo(saver); }); });
    for (const auto& [name, bytes] : attachments) {
        archive.add(std::string(attachmentPrefix) + name, bytes);
    }
    archive.commit();
}

CheckpointInfo readCheckpointInfo(const std::filesystem::path& file) {
    ArchiveReader archive(file, checkpointFormat);
    CheckpointInfo info = infoIn(archive);
    for (const std::string& record : archive.names(std::string(attachmentPrefix))) {
        info.attachments[record.substr(attachmentPrefix.size())] = archive.text(record);
    }
    return info;
}

Warnings loadCheckpoint(Simulation& simulation, const std::filesystem::path& file, Changes changes) {
    ArchiveReader archive(file, checkpointFormat);
    const CheckpointInfo info = infoIn(archive);
    checkFit(archive, info.model, simulation);
    const std::string change = changeSince(archive, info, simulation);
    if (!change.empty() && changes == Changes::Refuse) {
        throw ChangedSettings({file.string()},
                              "this checkpoint had other settings or data: training would go on " + change);
    }
    Loader loader(archive);
    loader.within("state", [&] { simulation.resumeTrainingFrom(loader, info.seed, info.run); });
    if (!change.empty()) {
        simulation.noteChange(change);
    }
    Warnings warnings;
    for (std::string& noted : simulation.changes()) {
        warnings.push_back({{file.string()}, std::move(noted)});
    }
    return warnings;
}

} // namespace axon
