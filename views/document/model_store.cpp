#include "views/document/model_store.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "core/model/library.hpp"

#include <QCryptographicHash>
#include <QFile>

#include <algorithm>
#include <fstream>

namespace axon::views {
namespace {

namespace fs = std::filesystem;

std::string digestOfFile(const fs::path& file) {
    QCryptographicHash hash(QCryptographicHash::Sha256);
    if (QFile stream(file); stream.open(QFile::ReadOnly)) {
        hash.addData(&stream);
    }
    return hash.result().toStdString();
}

} // namespace

Stored storedOf(const Model& model, std::string bytes, const NamedTables& tables) {
    std::string digests = digestOf(bytes);
    Stored stored{.file = model.file, .contents = {.bytes = std::move(bytes)}};
    setTables(stored.contents, model, tables);
    for (const std::string& name : namedFiles(model, FileRole::Patterns)) {
        const fs::path file = besideModel(model.file, name);
        stored.times[file] = timeOnDisk(file);
        if (const auto table = tables.find(name); table != tables.end() && table->second) {
            digests += digestOfFile(file);
        }
    }
    stored.fingerprint = digestOf(digests);
    return stored;
}

Stored readAgain(const Stored& known, Warnings& warnings) {
    const Contents fresh{.bytes = readBytes(known.file, limits::modelBytes)};
    const Model model = modelIn(fresh, known.file);
    Model withoutControls = model;
    withoutControls.controls.clear();
    const std::vector<std::string> needed = namedFiles(withoutControls, FileRole::Patterns);
    NamedTables tables;
    if (!known.times.empty()) {
        tables = tablesOf(modelIn(known.contents, known.file), known.contents);
    }
    for (const std::string& name : namedFiles(model, FileRole::Patterns)) {
        const fs::path file = besideModel(model.file, name);
        if (const auto time = known.times.find(file);
            time != known.times.end() && time->second == timeOnDisk(file)) {
            continue;
        }
        try {
            tables[name] = readForEditing(file, model, warnings);
        } catch (const InputError&) {
            if (std::ranges::count(needed, name) > 0) {
                throw;
            }
            tables.erase(name); // its control says so when it is chosen
        }
    }
    Stored stored = storedOf(model, fresh.bytes, tables);
    stored.contents.loadedPatterns = known.contents.loadedPatterns;
    return stored;
}

std::string readBytes(const fs::path& file, uint64_t mostBytes) {
    std::string bytes(checkReadable(file, mostBytes), '\0');
    if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
        throw InputError({file.string()}, "cannot be read");
    }
    return bytes;
}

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

std::string digestOf(std::string_view bytes) {
    return QCryptographicHash::hash(QByteArrayView(bytes), QCryptographicHash::Sha256).toHex().toStdString();
}

bool isSameFile(const fs::path& one, const fs::path& other) {
    std::error_code ignored;
    return fs::equivalent(one, other, ignored);
}

bool isThere(const fs::path& file) {
    std::error_code ignored;
    return fs::exists(fs::symlink_status(file, ignored));
}

fs::path freeFile(const fs::path& model, const fs::path& wanted, const std::vector<fs::path>& taken) {
    const auto isTaken = [&](const fs::path& file) {
        return isThere(file) || std::ranges::any_of(taken, [&](const fs::path& other) {
                   return other.lexically_normal() == file.lexically_normal();
               });
    };
    const std::string name = wanted.filename().string();
    const size_t dot = std::min(name.find('.', 1), name.size());
    const std::string prefix = model.stem().string() + "-";
    const std::string stem = (name.starts_with(prefix) ? "" : prefix) + name.substr(0, dot);
    fs::path file = liesWithin(wanted, model.parent_path()) ? wanted : model.parent_path() / name;
    for (int number = 1; isTaken(file); ++number) {
        file.replace_filename(stem + (number == 1 ? "" : "-" + std::to_string(number)) + name.substr(dot));
    }
    return file;
}

bool isBundled(const fs::path& model) {
    return std::ranges::any_of(bundledModels(),
                               [&](const BundledModel& bundled) { return isSameFile(bundled.file, model); });
}

} // namespace axon::views
