#include "core/editing/import_table.hpp"

#include "core/editing/holdout.hpp"
#include "core/formats/cells.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/tasks/feeds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace axon {
namespace {

constexpr int spreadUnits = 8;
constexpr size_t mostClasses = 1000;

// A column that feeds a layer, with a number or the index of a class for each row.
struct Feature {
    size_t column = 0;
    std::vector<double> values;
    std::vector<std::string> classes; // empty for numbers
    double low = 0;                   // the range that becomes 0 to 1
    double high = 1;
    int units = 1;
};

// Of a bell that is two units wide on either side, to three places.
double spreadValue(double share, int unit) {
    const double distance = share * (spreadUnits - 1) - unit;
    return std::abs(distance) >= 2 ? 0 : std::round(1000 * std::exp(-distance * distance / 2)) / 1000;
}

// A row for each column if they are alike; otherwise the shape it has, one row, or nearly a square.
Shape shapeToFit(const std::vector<Feature>& features, const Shape& present) {
    int size = 0;
    for (const Feature& feature : features) {
        size += feature.units;
    }
    const int width = features.front().units;
    if (size == present.size()) {
        return present;
    }
    if (width > 1 && features.size() > 1 &&
        std::ranges::count(features, width, &Feature::units) == std::ssize(features)) {
        return Shape::flat(size / width, width);
    }
    constexpr int longestRow = 12;
    int rows = size <= longestRow ? 1 : static_cast<int>(std::sqrt(size));
    while (size % rows != 0) {
        --rows;
    }
    return Shape::flat(rows, size / rows);
}

class Importer {
public:
    Importer(const RawTable& table, const ImportPlan& plan) : table_(table), plan_(plan) {}

    ImportedTable run(const std::vector<LayerSpec>& layers) {
        result_.file = table_.file;
        noteWhatIsSkipped();
        chooseRows();
        std::vector<std::vector<Feature>> features;
        for (const LayerSpec& layer : layers) {
            if (std::vector<Feature> own = featuresOf(layer); !own.empty()) {
                features.push_back(std::move(own));
                result_.layers.push_back(layer);
            } else if (needsColumn(layer)) {
                throw InputError({}, fmt::format("no column goes to the layer {} yet", layer.name));
            }
        }
        if (features.empty()) {
            throw InputError({}, "no column goes to a layer yet");
        }
        testRows_ = chooseTestRows(strata(features), plan_.testShare, plan_.seed);
        Table patterns{.headerLine = 1, .rowLines = std::vector<int>(rows_.size()), .columns = {names()}};
        for (size_t index = 0; index < features.size(); ++index) {
            fill(patterns, result_.layers[index], features[index]);
        }
        if (clipped_ > 0) {
            note(fmt::format("Held-out values beyond the training rows' range count as its ends: {}.",
                             clipped_));
        }
        if (!testRows_.empty()) {
            result_.test = std::make_shared<const Table>(takeRows(patterns, testRows_));
        }
        result_.training = std::make_shared<const Table>(std::move(patterns));
        return std::move(result_);
    }

private:
    void note(std::string text) { result_.notes.push_back(std::move(text)); }

    void noteWhatIsSkipped() {
        if (table_.titleLine > 0) {
            note(fmt::format("The text above line {} is skipped.", table_.headerLine));
        }
        std::vector<std::string> unused;
        for (size_t column = 0; column < plan_.uses.size(); ++column) {
            if (plan_.uses[column].kind == ColumnUse::Kind::Unused) {
                unused.push_back(inQuotes(table_.nameOf(column)));
            }
        }
        if (constexpr size_t mostNamed = 4; unused.size() > mostNamed) {
            note(fmt::format("{} columns are not used.", unused.size()));
        } else if (!unused.empty()) {
            note(fmt::format("Not used: {}.", fmt::join(unused, ", ")));
        }
    }

    void chooseRows() {
        for (const Record& row : table_.rows) {
            size_t gap = 0;
            while (gap < plan_.uses.size() && (plan_.uses[gap].layer.empty() || !isGap(row.fields[gap]))) {
                ++gap;
            }
            if (gap == plan_.uses.size()) {
                rows_.push_back(&row);
            } else if (!plan_.leavesOutGaps) {
                table_.refuseCell(row, gap, "has no value; fill it in, or leave out the rows with gaps");
            }
        }
        if (rows_.empty()) {
            throw InputError({table_.file}, "every row has a gap in a column that is used");
        }
        if (rows_.size() < table_.rows.size()) {
            note(fmt::format("Rows left out for their gaps: {}.", table_.rows.size() - rows_.size()));
        }
        if (const std::string& last = rows_.back()->fields.front();
            equalIgnoringCase(last, "Total") || equalIgnoringCase(last, "Sum")) {
            note(fmt::format("The row {} on line {} is read like any other.", inQuotes(last),
                             rows_.back()->line));
        }
    }

    std::vector<Feature> featuresOf(const LayerSpec& layer) {
        std::vector<Feature> features;
        for (size_t column = 0; column < plan_.uses.size(); ++column) {
            if (const ColumnUse& use = plan_.uses[column]; use.layer == layer.name) {
                features.push_back(use.kind == ColumnUse::Kind::Classes ? readClasses(column)
                                                                        : readNumbers(column, layer));
            }
        }
        return features;
    }

    [[nodiscard]] Feature readNumbers(size_t column, const LayerSpec& layer) const {
        const bool spreads = plan_.coding == ImportPlan::Coding::Spread && !layer.takesTargets();
        Feature feature{.column = column, .units = spreads ? spreadUnits : 1};
        for (const Record* row : rows_) {
            const double value = feature.values.emplace_back(table_.numberAt(*row, column));
            if (plan_.coding == ImportPlan::Coding::AsGiven && !misfitOf(value, {}).empty()) {
                table_.refuseCell(*row, column, "is far outside 0 to 1, where units work; rescale the numbers");
            }
        }
        return feature;
    }

    // Numbers come first by their value, and then words by the alphabet.
    Feature readClasses(size_t column) {
        using Key = std::tuple<double, std::string, std::string>;
        const auto keyOf = [column](const Record* row) {
            const std::string& cell = row->fields[column];
            const std::optional<double> number = parseDouble(plainSpelling(cell));
            return number && std::isfinite(*number) ? Key(*number, "", "")
                                                    : Key(HUGE_VAL, lowerCase(cell), cell);
        };
        std::map<Key, std::pair<const Record*, int>> known; // with its first row and its index
        for (const Record* row : rows_) {
            known.try_emplace(keyOf(row), row, 0);
            if (known.size() > mostClasses) {
                table_.refuseCell(
                    *row, column,
                    fmt::format("would be class {}, and the limit is {}", known.size(), mostClasses));
            }
        }
        Feature feature{.column = column, .units = static_cast<int>(known.size())};
        bool isTold = false;
        for (auto& [key, found] : known) {
            const std::string name = onOneLine(found.first->fields[column]);
            if (!isTold && !feature.classes.empty() && equalIgnoringCase(name, feature.classes.back())) {
                note(fmt::format("{} and {} are two classes.", inQuotes(feature.classes.back()),
                                 inQuotes(name)));
                isTold = true;
            }
            found.second = static_cast<int>(feature.classes.size());
            feature.classes.push_back(name);
        }
        for (const Record* row : rows_) {
            feature.values.push_back(known.at(keyOf(row)).second);
        }
        return feature;
    }

    // The classes of the first target that has some.
    [[nodiscard]] std::vector<int> strata(const std::vector<std::vector<Feature>>& features) const {
        for (size_t layer = 0; layer < features.size(); ++layer) {
            for (const Feature& feature : features[layer]) {
                if (result_.layers[layer].takesTargets() && !feature.classes.empty()) {
                    return {feature.values.begin(), feature.values.end()};
                }
            }
        }
        return std::vector<int>(rows_.size());
    }

    [[nodiscard]] Column names() const {
        const size_t column =
            std::ranges::find(plan_.uses, ColumnUse::Kind::Names, &ColumnUse::kind) - plan_.uses.begin();
        Column names{.name = "Name", .type = Column::Type::Text};
        for (const Record* row : rows_) {
            const bool isNamed = column < plan_.uses.size() && !row->fields[column].empty();
            names.texts.push_back(isNamed ? onOneLine(row->fields[column])
                                          : fmt::format("row {}", row - table_.rows.data() + 1));
        }
        return names;
    }

    // The held-out rows must teach nothing, not even a range.
    void findRange(Feature& feature) const {
        feature.low = HUGE_VAL;
        feature.high = -HUGE_VAL;
        for (size_t row = 0; row < rows_.size(); ++row) {
            if (!std::ranges::binary_search(testRows_, row)) {
                feature.low = std::min(feature.low, feature.values[row]);
                feature.high = std::max(feature.high, feature.values[row]);
            }
        }
    }

    [[nodiscard]] std::string labelOf(const Feature& feature, int unit, bool isAlone) const {
        const std::string heading = table_.nameOf(feature.column);
        if (!feature.classes.empty()) {
            return isAlone ? feature.classes[unit] : heading + ": " + feature.classes[unit];
        }
        const double centre = std::lerp(feature.low, feature.high, unit / (spreadUnits - 1.0));
        return feature.units == 1 ? heading
                                  : heading + " " + formatNumber(*parseDouble(fmt::format("{:.3g}", centre)));
    }

    void encode(const Feature& feature, double value, double* units) {
        if (!feature.classes.empty()) {
            units[static_cast<int>(value)] = 1;
            return;
        }
        if (plan_.coding != ImportPlan::Coding::AsGiven) {
            clipped_ += value < feature.low || value > feature.high ? 1 : 0;
            const double span = feature.high - feature.low;
            value = span > 0 ? std::clamp((value - feature.low) / span, 0.0, 1.0) : 0;
        }
        for (int unit = 0; unit < feature.units; ++unit) {
            units[unit] = static_cast<float>(feature.units == 1 ? value : spreadValue(value, unit));
        }
    }

    void fill(Table& patterns, LayerSpec& layer, std::vector<Feature>& features) {
        layer.shape = shapeToFit(features, layer.shape);
        layer.inputRange.reset();
        layer.labels.clear();
        addColumn(patterns, layer);
        std::vector<double>& numbers = patterns.columns.back().numbers;
        for (Feature& feature : features) {
            findRange(feature);
            for (size_t row = 0; row < rows_.size(); ++row) {
                encode(feature, feature.values[row], &numbers[row * layer.shape.size() + layer.labels.size()]);
            }
            for (int unit = 0; unit < feature.units; ++unit) {
                layer.labels.push_back(labelOf(feature, unit, features.size() == 1));
            }
        }
    }

    const RawTable& table_;
    const ImportPlan& plan_;
    std::vector<const Record*> rows_; // those that are taken
    std::vector<size_t> testRows_;    // among them
    size_t clipped_ = 0;
    ImportedTable result_;
};

} // namespace

ImportedTable importTable(const RawTable& table, const ImportPlan& plan, const std::vector<LayerSpec>& layers) {
    return Importer(table, plan).run(layers);
}

} // namespace axon
