#include "views/window/recovery/encoding.hpp"

#include "core/formats/text.hpp"

#include <QCborArray>
#include <QCborMap>
#include <QCborValue>
#include <fmt/core.h>

#include <algorithm>
#include <type_traits>

namespace axon::views {
namespace {

namespace fs = std::filesystem;

constexpr int workingCopyFormat = 2;
constexpr int runsFormat = 1;

struct Damage {};

// A log as plain data.
struct LogCells {
    std::vector<std::string> columns;
    std::vector<std::string> labels;
    std::vector<double> cells;
};

// Each `fields` serves both ways, so the two cannot drift apart. A key never changes, and one that is missing
// leaves its field at the default.
template <class Visit>
void fields(Visit& field, Place& place) {
    field("file", place.file);
    field("line", place.line);
    field("column", place.column);
}

template <class Visit>
void fields(Visit& field, Setting& setting) {
    field("path", setting.path);
    field("value", setting.value);
    field("place", setting.place);
}

template <class Visit>
void fields(Visit& field, Rule& rule) {
    field("selector", rule.selector);
    field("settings", rule.settings);
    field("set", rule.paramSet);
    field("description", rule.description);
    field("enabled", rule.enabled);
    field("skips unknown paths", rule.skipUnknownPaths);
    field("place", rule.place);
}

template <class Visit>
void fields(Visit& field, Column& column) {
    field("name", column.name);
    field("type", column.type);
    field("shape", column.shape);
    field("numbers", column.numbers);
    field("texts", column.texts);
    field("not finite", column.nonFinite);
    field("first index fastest", column.countsFirstIndexFastest);
}

template <class Visit>
void fields(Visit& field, Table& table) {
    field("file", table.file);
    field("header line", table.headerLine);
    field("row lines", table.rowLines);
    field("columns", table.columns);
}

template <class Visit>
void fields(Visit& field, WorkingCopy& workingCopy) {
    field("file", workingCopy.file);
    field("new", workingCopy.isNew);
    field("bundled", workingCopy.isBundled);
    field("modified", workingCopy.isModified);
    field("heir", workingCopy.hasCopiedWeights);
    field("name", workingCopy.name);
    field("text on disk", workingCopy.bytesOnDisk);
    field("fingerprint", workingCopy.fingerprint);
    field("source digests", workingCopy.sourceDigests);
    field("seed", workingCopy.seed);
    field("text", workingCopy.contents.bytes);
    field("patterns", workingCopy.contents.patterns);
    field("loaded patterns", workingCopy.contents.loadedPatterns);
    field("loaded file", workingCopy.contents.loadedFile);
    field("other tables", workingCopy.contents.otherTables);
    field("outgrown weights", workingCopy.contents.hasOutgrownWeights);
    field("sheet rules", workingCopy.extras.sheetRules);
    field("chosen patterns", workingCopy.extras.chosenPatterns);
    field("chosen file", workingCopy.extras.chosenFile);
    SetupRequest& request = workingCopy.extras.request;
    field("sheets", request.sheets);
    field("sets", request.paramSets);
    field("settings", request.settings);
    field("weights", request.weights);
    field("partial weights", request.partialWeights);
    field("encoding", request.encoding);
    field("epochs", request.epochs);
    field("task options", request.taskOptions);
    field("controls", request.controls);
    field("minus cycles", request.minusCycles);
}

template <class Visit>
void fields(Visit& field, LogCells& log) {
    field("columns", log.columns);
    field("labels", log.labels);
    field("cells", log.cells);
}

template <class Visit>
void fields(Visit& field, RunRecord& record) {
    field("number", record.number);
    field("name", record.name);
    field("renamed", record.isRenamed);
    field("shown", record.isShown);
    field("run", record.run);
    field("seed", record.seed);
    field("epoch count", record.epochCount);
    field("first zero", record.firstZero);
    field("least error", record.leastErr);
    field("has error", record.hasError);
    field("layer measures", record.layerMeasures);
    field("task measures", record.taskMeasures);
    field("trials", record.trials);
    field("epochs", record.epochs);
}

template <class Visit>
void fields(Visit& field, RunBook::Contents& pages) {
    field("runs", pages.runs);
    field("current", pages.current);
    field("begun", pages.begun);
    field("first settings", pages.firstSettings);
    field("changes", pages.changes);
    field("layer sums", pages.layerSums);
    field("trials in epoch", pages.trialsInEpoch);
    field("trials in run", pages.trialsInRun);
}

template <class T>
concept Whole = std::is_integral_v<T> || std::is_enum_v<T>;
template <class T>
concept Sequence = requires(T items) {
    items.emplace_back();
};

// Strings go as bytes, since a user's file need not be valid UTF-8.
struct Writer {
    QCborMap map;

    template <class T>
    void operator()(const char* key, const T& item) {
        map.insert(QLatin1String(key), pack(item));
    }

    static QCborValue pack(double number) { return number; }
    static QCborValue pack(const std::string& text) { return QByteArray::fromStdString(text); }
    static QCborValue pack(const fs::path& file) { return pack(file.generic_string()); }
    static QCborValue pack(const std::vector<double>& numbers) {
        return QByteArray(reinterpret_cast<const char*>(numbers.data()),
                          static_cast<qsizetype>(numbers.size() * sizeof(double)));
    }
    static QCborValue pack(const Log& log) {
        LogCells plain{.columns = log.columns()};
        for (size_t row = 0; row < log.rowCount(); ++row) {
            plain.labels.push_back(log.label(row));
            std::ranges::copy(log.row(row), std::back_inserter(plain.cells));
        }
        return pack(plain);
    }
    template <class T>
    static QCborValue pack(const std::map<std::string, T>& items) {
        QCborMap packed;
        for (const auto& [name, item] : items) {
            packed.insert(pack(name), pack(item));
        }
        return packed;
    }
    template <class T>
    static QCborValue pack(const T& item) {
        if constexpr (Whole<T>) {
            return static_cast<qint64>(item);
        } else if constexpr (Sequence<T>) {
            QCborArray array;
            for (const auto& one : item) {
                array.append(pack(one));
            }
            return array;
        } else if constexpr (requires { *item; }) {
            return item ? pack(*item) : QCborValue();
        } else {
            Writer writer;
            fields(writer, const_cast<T&>(item)); // a writer only reads
            return writer.map;
        }
    }
};

struct Reader {
    QCborMap map;

    template <class T>
    void operator()(const char* key, T& item) const {
        if (const QCborValue value = map.value(QLatin1String(key)); !value.isUndefined()) {
            unpack(value, item);
        }
    }

    static void require(bool isValid) {
        if (!isValid) {
            throw Damage();
        }
    }
    static void unpack(const QCborValue& value, double& number) { number = value.toDouble(); }
    static void unpack(const QCborValue& value, std::string& text) { text = value.toByteArray().toStdString(); }
    static void unpack(const QCborValue& value, fs::path& file) { file = value.toByteArray().toStdString(); }
    static void unpack(const QCborValue& value, std::vector<double>& numbers) {
        const QByteArray bytes = value.toByteArray();
        numbers.resize(bytes.size() / sizeof(double));
        std::copy_n(bytes.data(), numbers.size() * sizeof(double), reinterpret_cast<char*>(numbers.data()));
    }
    static void unpack(const QCborValue& value, std::shared_ptr<Log>& log) {
        LogCells plain;
        unpack(value, plain);
        const size_t width = plain.columns.size();
        require(plain.cells.size() == width * plain.labels.size());
        log = std::make_shared<Log>(plain.columns);
        for (size_t row = 0; row < plain.labels.size(); ++row) {
            log->append(std::span(plain.cells).subspan(row * width, width), plain.labels[row]);
        }
    }
    static void unpack(const QCborValue& value, std::shared_ptr<const Table>& shared) {
        Table table;
        unpack(value, table);
        for (const Column& column : table.columns) {
            const size_t cells =
                column.type == Column::Type::Text ? column.texts.size() : column.numbers.size();
            require(cells == table.rowCount() * column.cellSize());
        }
        shared = std::make_shared<const Table>(std::move(table));
    }
    template <class T>
    static void unpack(const QCborValue& value, std::map<std::string, T>& items) {
        const QCborMap packed = value.toMap();
        for (const auto& [name, item] : packed) {
            unpack(item, items[name.toByteArray().toStdString()]);
        }
    }
    template <class T>
    static void unpack(const QCborValue& value, T& item) {
        if constexpr (Whole<T>) {
            item = static_cast<T>(value.toInteger());
        } else if constexpr (Sequence<T>) {
            for (const auto& one : value.toArray()) {
                unpack(one, item.emplace_back());
            }
        } else if constexpr (requires { item.has_value(); }) {
            unpack(value, item.emplace());
        } else {
            const Reader reader{value.toMap()};
            fields(reader, item);
        }
    }
};

template <class T>
std::string toBytes(const T& item, int format) {
    QCborMap map = Writer::pack(item).toMap();
    map.insert(QLatin1String("format"), format);
    return map.toCborValue().toCbor().toStdString();
}

template <class T>
T fromBytes(const std::string& bytes, const fs::path& file, int format, bool (*isValid)(const T&)) {
    QCborParserError error{};
    const QCborValue value = QCborValue::fromCbor(bytes.data(), std::ssize(bytes), &error);
    const qint64 version = value[QLatin1String("format")].toInteger();
    if (version > format) {
        throw InputError({file.string()},
                         fmt::format("the window's part of this file has format {}, from a newer version of "
                                     "Axon Workbench; this one reads up to {}",
                                     version, format));
    }
    try {
        Reader::require(error.error == QCborError::NoError && version >= 1);
        T item;
        Reader::unpack(value, item);
        Reader::require(isValid(item));
        return item;
    } catch (const Damage&) {
        throw InputError({file.string()}, "the window's part of this file is damaged");
    }
}

// The next window may start in another folder.
void anchor(fs::path& file) {
    if (std::error_code noFolder; !file.empty()) {
        file = fs::absolute(file, noFolder);
    }
}

} // namespace

std::string encode(const WorkingCopy& workingCopy) {
    WorkingCopy kept = workingCopy;
    dropUnused(kept);
    if (!kept.isNew) {
        anchor(kept.file);
        kept.isBundled = isBundled(kept.file);
    }
    anchor(kept.contents.loadedFile);
    anchor(kept.extras.chosenFile);
    anchor(kept.extras.request.weights);
    std::ranges::for_each(kept.extras.request.sheets, anchor);
    for (Rule& rule : kept.extras.sheetRules) {
        fs::path sheet = rule.place.file;
        anchor(sheet);
        rule.place.file = sheet.string();
    }
    return toBytes(kept, workingCopyFormat);
}

std::string encode(const RunBook::Contents& pages) {
    return toBytes(pages, runsFormat);
}

std::string encodingInFormat1(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return "UTF-16";
    }
    if (const size_t zero = bytes.find('\0'); zero != std::string_view::npos) {
        return zero % 2 == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    try {
        toUtf8(bytes, {}, {});
        return {};
    } catch (const InputError&) {
        return "windows-1252";
    }
}

WorkingCopy decodeWorkingCopy(const std::string& bytes, const fs::path& file) {
    auto workingCopy = fromBytes<WorkingCopy>(
        bytes, file, workingCopyFormat, [](const WorkingCopy& read) { return !read.contents.bytes.empty(); });
    std::string& text = workingCopy.contents.bytes;
    text = toUtf8(text, file.string(), encodingInFormat1(text));
    return workingCopy;
}

RunBook::Contents decodeRuns(const std::string& bytes, const fs::path& file) {
    return fromBytes<RunBook::Contents>(bytes, file, runsFormat, [](const RunBook::Contents& read) {
        return std::ranges::all_of(read.runs, [](const RunRecord& run) {
            return run.trials && run.epochs && run.epochs->findColumn("Epoch") &&
                   run.epochs->findColumn("PctErr");
        });
    });
}

} // namespace axon::views
