#include "views/document/model_store.hpp"

#include "core/formats/atomic_file.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "core/model/controls.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/model/model_rewriter.hpp"

#include <algorithm>
#include <fstream>

namespace axon::views {
namespace {

namespace fs = std::filesystem;

std::string readBytes(const fs::path& file, uint64_t mostBytes) {
    std::string bytes(checkReadable(file, mostBytes), '\0');
    if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
        throw InputError({file.string()}, "cannot be read");
    }
    return bytes;
}

bool isSameFile(const fs::path& one, const fs::path& other) {
    std::error_code ignored;
    return fs::equivalent(one, other, ignored);
}

bool isThere(const fs::path& file) {
    std::error_code ignored;
    return fs::exists(fs::symlink_status(file, ignored));
}

bool liesBeside(const fs::path& file, const fs::path& model) {
    const fs::path within = fs::weakly_canonical(fs::absolute(file))
                                .lexically_relative(fs::weakly_canonical(fs::absolute(model).parent_path()));
    return !within.empty() && *within.begin() != "..";
}

// Null if it was not read from such a file.
const std::string* spellingOf(const std::shared_ptr<const Table>& table, const Stored& stored,
                              const fs::path& file) {
    const auto found = std::ranges::find_if(stored.spellings, [&](const Spelling& spelling) {
        return spelling.table.lock() == table && spelling.extension == file.extension();
    });
    return found == stored.spellings.end() ? nullptr : found->bytes.get();
}

// Returns where the table is now.
fs::path storePatterns(const Contents& contents, const Stored& before, const fs::path& model, fs::path target) {
    const bool isAsOnDisk = contents.patterns == before.patterns && isThere(before.patternsFile) &&
                            timeOnDisk(before.patternsFile) == before.patternsTime;
    const bool isOldFile = isSameFile(target, before.patternsFile);
    if (isOldFile && (isAsOnDisk || !contents.patterns)) {
        return target;
    }
    const std::string original = isAsOnDisk ? readBytes(before.patternsFile, limits::tableBytes) : "";
    if (!isAsOnDisk && !contents.patterns) {
        return target; // never read, and not to be found
    }
    const bool isOwn = isOldFile && isSameFile(model, before.file);
    if (!liesBeside(target, model) || (isThere(target) && !isOwn)) {
        if (std::error_code ignored; isAsOnDisk && fs::file_size(target, ignored) == original.size() &&
                                     readBytes(target, limits::tableBytes) == original) {
            return target;
        }
        target = freePatternsFile(model);
    }
    fs::create_directories(fs::absolute(target).parent_path());
    if (isAsOnDisk) {
        writeAtomically(target, original);
    } else if (const std::string* spelling = spellingOf(contents.patterns, before, target)) {
        writeAtomically(target, *spelling);
    } else {
        writeTable(target, *contents.patterns);
    }
    return target;
}

// Brings the other tables and the weights along to a copy in another folder, and keeps its twin within reach.
void moveSideFiles(Model& model, const fs::path& oldFile) {
    const fs::path from = fs::absolute(oldFile).parent_path();
    const fs::path to = fs::absolute(model.file).parent_path();
    if (isSameFile(from, to)) {
        return;
    }
    const auto original = [&](const fs::path& file) {
        return (from / fs::absolute(file).lexically_relative(to)).lexically_normal();
    };
    std::vector<std::pair<fs::path, std::string>> copies;
    for (const fs::path& file : sideFiles(model)) {
        if (!isThere(original(file)) || isSameFile(original(file), file)) {
            continue;
        }
        std::string bytes = readBytes(original(file), limits::weightsBytes);
        if (isThere(file) ? readBytes(file, limits::weightsBytes) != bytes : !liesBeside(file, model.file)) {
            throw InputError(
                {file.string()},
                isThere(file)
                    ? "the model needs another file of this name; save it in a folder of its own"
                    : "the model needs this file, which lies outside its folder; copy it there first");
        }
        if (!isThere(file)) {
            copies.emplace_back(file, std::move(bytes));
        }
    }
    for (const auto& [file, bytes] : copies) {
        fs::create_directories(fs::absolute(file).parent_path());
        writeAtomically(file, bytes);
    }
    // A bundled twin is found by its name.
    if (!model.twin.empty() && !isThere(model.twin) && isThere(original(model.twin)) &&
        !isBundled(original(model.twin) / "model.toml")) {
        model.twin = original(model.twin);
    }
}

} // namespace

std::string bytesOnDisk(const fs::path& file) {
    try {
        return readBytes(file, limits::modelBytes);
    } catch (const InputError&) {
        return {};
    }
}

fs::file_time_type timeOnDisk(const fs::path& file) {
    std::error_code error;
    const auto time = fs::last_write_time(file, error);
    return error ? fs::file_time_type() : time;
}

void keepSpelling(Stored& stored) {
    std::erase_if(stored.spellings, [](const Spelling& spelling) { return spelling.table.expired(); });
    if (!stored.patterns) {
        return;
    }
    try {
        stored.spellings.push_back(
            {stored.patterns, stored.patternsFile.extension(),
             std::make_shared<std::string>(readBytes(stored.patternsFile, limits::tableBytes))});
    } catch (const InputError&) {
        return; // it has gone since; saving writes its values
    }
}

Stored readAgain(const Stored& known, Warnings& warnings) {
    Stored fresh{
        .file = known.file, .bytes = readBytes(known.file, limits::modelBytes), .spellings = known.spellings};
    Model model = parseModel(decodeText(fresh.bytes, fresh.file.string()), fresh.file);
    fresh.patternsFile = model.train.patterns;
    fresh.patternsTime = timeOnDisk(fresh.patternsFile);
    if (fresh.patternsFile == known.patternsFile && fresh.patternsTime == known.patternsTime) {
        fresh.patterns = known.patterns;
    } else {
        const Setup setup = loadSetup(std::move(model));
        fresh.patterns = setup.patterns;
        warnings = setup.warnings;
        keepSpelling(fresh);
    }
    return fresh;
}

Stored store(const Contents& contents, const Stored& before, const fs::path& file) {
    checkWritable(file);
    Stored after{
        .file = file, .bytes = contents.bytes, .patterns = contents.patterns, .spellings = before.spellings};
    Model model = parseModel(decodeText(contents.bytes, file.string()), file);
    if (!before.file.empty()) {
        moveSideFiles(model, before.file);
    }
    if (!model.train.patterns.empty()) {
        model.train.patterns = storePatterns(contents, before, file, model.train.patterns);
        after.patternsFile = model.train.patterns;
        after.patternsTime = timeOnDisk(after.patternsFile);
    }
    after.bytes = rewriteModel(contents.bytes, file, model);
    writeAtomically(file, after.bytes);
    return after;
}

fs::path freePatternsFile(const fs::path& model) {
    fs::path file = model.parent_path() / "patterns.tsv";
    for (int number = 1; isThere(file); ++number) {
        file.replace_filename(model.stem().string() + "-patterns" +
                              (number == 1 ? "" : "-" + std::to_string(number)) + ".tsv");
    }
    return file;
}

bool isBundled(const fs::path& model) {
    return std::ranges::any_of(bundledModels(),
                               [&](const BundledModel& bundled) { return isSameFile(bundled.file, model); });
}

} // namespace axon::views
