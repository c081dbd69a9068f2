#include "views/session/files/model_store.hpp"

#include "core/formats/atomic_file.hpp"
#include "core/formats/limits.hpp"

#include <QCryptographicHash>
#include <QFile>

#include <algorithm>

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

StoredFiles storedOf(const Model& model, std::string bytes, const NamedTables& tables) {
    std::string digests = digestOf(bytes);
    StoredFiles stored{.file = model.file, .contents = {.bytes = std::move(bytes)}};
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

StoredFiles readAgain(const StoredFiles& known, Warnings& warnings) {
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
    StoredFiles stored = storedOf(model, fresh.bytes, tables);
    stored.contents.loadedPatterns = known.contents.loadedPatterns;
    return stored;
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

} // namespace axon::views
