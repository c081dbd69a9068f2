#include "core/formats/summary.hpp"

#include "core/formats/gzip.hpp"
#include "core/formats/json.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/sheet.hpp"
#include "core/formats/signatures.hpp"
#include "core/formats/table.hpp"
#include "core/formats/text.hpp"
#include "core/formats/weights.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon {
namespace {

namespace fs = std::filesystem;

// The first visible ASCII characters, which are the same in every encoding that we read.
std::string firstMarks(std::string_view bytes) {
    constexpr size_t enough = 4;
    std::string marks;
    for (size_t i = 0; i < bytes.size() && marks.size() < enough; ++i) {
        if (bytes[i] > ' ' && bytes[i] <= '~') {
            marks += bytes[i];
        }
    }
    return marks;
}

// Both weights and sheets may have the key "Network", but only weights have "Layers".
class LayersFinder final : public JsonHandler {
public:
    void value(std::string_view key, const JsonValue& value) override {
        found = found || (depth_ == 1 && key == "Layers");
        depth_ += value.kind == JsonValue::Kind::Object || value.kind == JsonValue::Kind::Array ? 1 : 0;
    }
    void end() override { --depth_; }

    bool found = false;

private:
    int depth_ = 0;
};

class PathTotals final : public WeightsSink {
public:
    void beginLayer(std::string_view name) override { layer_ = name; }
    void layerValue(std::string_view /*key*/, float /*value*/) override {}
    void unitValues(std::string_view /*key*/, std::span<const float> /*values*/) override {}
    void beginPath(std::string_view from) override {
        parts.push_back({.name = std::string(from) + "To" + layer_, .kind = "Path", .sum = 0});
    }
    void pathValue(std::string_view /*key*/, float /*value*/) override {}
    void row(const WeightRow& row) override {
        FilePart& path = parts.back();
        path.count += row.wt.size();
        path.sum = std::accumulate(row.wt.begin(), row.wt.end(), path.sum.value_or(0));
    }
    void endLayer() override {}

    std::vector<FilePart> parts;

private:
    std::string layer_;
};

std::vector<FilePart> summariseWeights(const fs::path& file) {
    PathTotals totals;
    readWeights(file, totals);
    return std::move(totals.parts);
}

std::vector<FilePart> summariseSheet(const fs::path& file) {
    std::vector<FilePart> parts;
    for (const SheetSet& set : readSheetSets(file)) {
        parts.push_back({.name = set.name, .kind = "Set", .count = set.ruleCount()});
    }
    return parts;
}

FilePart summariseColumn(const Column& column, size_t rows) {
    FilePart part{.name = column.name, .kind = "Column", .shape = column.shape, .count = rows};
    if (column.type != Column::Type::Text) {
        part.sum = std::accumulate(column.numbers.begin(), column.numbers.end(), 0.0,
                                   [](double sum, double cell) { return std::isnan(cell) ? sum : sum + cell; });
    }
    return part;
}

std::vector<FilePart> summariseTable(const fs::path& file, Warnings& warnings, const std::string& encoding) {
    const Table table = readTable(file, warnings, encoding);
    std::vector<FilePart> parts;
    for (const Column& column : table.columns) {
        parts.push_back(summariseColumn(column, table.rowCount()));
    }
    // Any prose can be read as one column of text.
    if (parts.size() == 1 && !parts.front().sum && !equalIgnoringCase(parts.front().name, "Name")) {
        throw InputError({file.string(), 1}, "this text is not a table, a weights file or a parameter sheet");
    }
    return parts;
}

} // namespace

FileKind kindOfFile(const fs::path& file) {
    GzipReader input(file, limits::weightsBytes);
    const std::string_view start = input.next();
    const std::string marks = firstMarks(start);
    if (const TomlKind toml = kindOfToml(start); toml != TomlKind::None && !marks.starts_with('{')) {
        return toml == TomlKind::Model ? FileKind::Model : FileKind::Sheet;
    }
    // The readers of these know emergent's older weights and its text listing, and say why they refuse them.
    if (marks == "<Fmt") {
        return FileKind::Weights;
    }
    if (marks == "////" || marks.starts_with("[{") || marks == "[" || marks == "[]") {
        return FileKind::Sheet;
    }
    if (!marks.starts_with('{')) {
        return FileKind::Table;
    }
    if (input.isZipped()) {
        return beginsLikeWeights(start) ? FileKind::Weights : FileKind::Sheet;
    }
    if (checkReadable(file, limits::weightsBytes) > limits::sheetBytes) {
        return FileKind::Weights;
    }
    LayersFinder layers;
    const std::string text = readText(file, limits::sheetBytes);
    JsonReader(file.string(), text).read(layers);
    return layers.found ? FileKind::Weights : FileKind::Sheet;
}

std::vector<FilePart> summariseFile(const fs::path& file, Warnings& warnings, const std::string& encoding) {
    const FileKind kind = kindOfFile(file);
    if (kind == FileKind::Model) {
        throw InputError({file.string()}, "this is a model file; \"axon check\" shows what it holds");
    }
    if (kind == FileKind::Table) {
        return summariseTable(file, warnings, encoding);
    }
    return kind == FileKind::Weights ? summariseWeights(file) : summariseSheet(file);
}

} // namespace axon
