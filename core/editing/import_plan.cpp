#include "core/editing/import_plan.hpp"

#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace axon {
namespace {

struct ColumnSurvey {
    size_t filled = 0;
    size_t numbers = 0;
    size_t distinct = 0;
    bool isWhole = true;
    bool isZeroToOne = true;

    // A slip of the keys does not make text of it.
    [[nodiscard]] bool isNumeric() const { return 2 * numbers > filled; }
    [[nodiscard]] bool couldBeClasses() const {
        const size_t most = isNumeric() ? 20 : 100;
        return distinct > 1 && distinct <= most && distinct < filled && (isWhole || !isNumeric());
    }
};

// Such as "3 348", "12%" or "$5". They are refused as numbers, which is better than to pass for classes.
bool isDressedNumber(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos &&
           cell.find_first_not_of("0123456789 .,'%$\u00A0\u202F€£") == std::string_view::npos;
}

ColumnSurvey surveyColumn(const RawTable& table, size_t column) {
    ColumnSurvey survey;
    std::set<std::string_view> seen;
    for (const Record& row : table.rows) {
        if (const std::string& cell = row.fields[column]; !isGap(cell)) {
            ++survey.filled;
            seen.insert(cell);
            if (const std::optional<double> number = parseDouble(plainSpelling(cell))) {
                ++survey.numbers;
                survey.isWhole = survey.isWhole && *number == std::floor(*number);
                survey.isZeroToOne = survey.isZeroToOne && *number >= 0 && *number <= 1;
            } else if (isDressedNumber(cell)) {
                ++survey.numbers;
            }
        }
    }
    survey.distinct = seen.size();
    return survey;
}

bool isAnyOf(std::string_view heading, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return equalIgnoringCase(heading, word); });
}

bool isClassHeading(std::string_view heading) {
    return isAnyOf(heading, {"class", "label", "target", "category", "species"});
}

// As in "Input", "Input_3" or "Input[3]". Null if there is none.
const LayerSpec* layerHeaded(std::string_view heading, const std::vector<LayerSpec>& layers) {
    const std::string_view stem = heading.substr(0, heading.find_last_not_of("0123456789_ []") + 1);
    const auto found = std::ranges::find_if(layers, [&](const LayerSpec& layer) {
        const std::string_view start = heading.substr(0, layer.name.size());
        const std::string_view rest = heading.substr(start.size());
        return takesColumns(layer) && equalIgnoringCase(start, layer.name) && stem.size() <= start.size() &&
               rest.find_first_of("0123456789") != 0;
    });
    return found == layers.end() ? nullptr : &*found;
}

std::optional<size_t> findNames(const RawTable& table, const std::vector<ColumnSurvey>& surveys) {
    for (size_t column = 0; column < surveys.size(); ++column) {
        const ColumnSurvey& survey = surveys[column];
        const bool differs =
            !isClassHeading(table.headings[column]) && survey.filled > 1 && survey.distinct == survey.filled;
        const bool isRowNumber = column == 0 && table.headerLine > 0 && table.headings[0].empty();
        if (isAnyOf(table.headings[column], {"name", "id"}) ||
            (differs && (isRowNumber || !survey.isNumeric()))) {
            return column;
        }
    }
    return std::nullopt;
}

// By its heading; or else the last that holds classes in words; or else the last.
std::optional<size_t> findTarget(const RawTable& table, const std::vector<ColumnSurvey>& surveys,
                                 const std::vector<ColumnUse>& uses) {
    std::optional<size_t> best;
    int bestRank = 0;
    for (size_t column = 0; column < uses.size(); ++column) {
        const ColumnSurvey& survey = surveys[column];
        const int rank = isClassHeading(table.headings[column]) ? 3 : (survey.isNumeric() ? 1 : 2);
        if (rank >= bestRank && uses[column].kind == ColumnUse::Kind::Unused &&
            (survey.isNumeric() || survey.couldBeClasses() || rank == 3)) {
            best = column;
            bestRank = rank;
        }
    }
    return best;
}

} // namespace

bool takesColumns(const LayerSpec& layer) {
    return layer.type != LayerType::Hidden && layer.fromPatterns;
}

ImportPlan guessPlan(const RawTable& table, const std::vector<LayerSpec>& layers) {
    using enum ColumnUse::Kind;
    std::vector<ColumnSurvey> surveys;
    ImportPlan plan;
    for (size_t column = 0; column < table.headings.size(); ++column) {
        const ColumnSurvey& survey = surveys.emplace_back(surveyColumn(table, column));
        const LayerSpec* layer = layerHeaded(table.headings[column], layers);
        const bool isClass = !survey.isNumeric() || (layer != nullptr && layer->takesTargets() &&
                                                     !survey.isZeroToOne && survey.couldBeClasses());
        plan.uses.push_back(layer == nullptr ? ColumnUse()
                                             : ColumnUse{isClass ? Classes : Numbers, layer->name});
    }
    const auto firstUnfed = [&](LayerType type) {
        return std::ranges::find_if(layers, [&](const LayerSpec& layer) {
            return layer.type == type && takesColumns(layer) &&
                   std::ranges::count(plan.uses, layer.name, &ColumnUse::layer) == 0;
        });
    };
    const auto input = firstUnfed(LayerType::Input);
    const auto target = firstUnfed(LayerType::Target);
    if (const auto names = findNames(table, surveys); names && plan.uses[*names].kind == Unused) {
        plan.uses[*names].kind = Names;
    }
    if (const auto column = findTarget(table, surveys, plan.uses); column && target != layers.end()) {
        const ColumnSurvey& survey = surveys[*column];
        plan.uses[*column] = {survey.isNumeric() && !survey.couldBeClasses() ? Numbers : Classes, target->name};
    }
    size_t numbers = 0;
    bool needsScale = false;
    for (size_t column = 0; column < surveys.size(); ++column) {
        const ColumnSurvey& survey = surveys[column];
        ColumnUse& use = plan.uses[column];
        const bool isCategory = survey.couldBeClasses() && 2 * survey.distinct <= survey.filled;
        if (use.kind == Unused && input != layers.end() && (survey.isNumeric() || isCategory)) {
            use = {survey.isNumeric() ? Numbers : Classes, input->name};
        }
        numbers += use.kind == Numbers ? 1 : 0;
        needsScale = needsScale || (use.kind == Numbers && !survey.isZeroToOne);
    }
    // Many numbers, such as the pixels of a picture, make a pattern as they are.
    constexpr size_t mostSpread = 32;
    using enum ImportPlan::Coding;
    plan.coding = needsScale ? (numbers <= mostSpread ? Spread : Rescaled) : AsGiven;
    return plan;
}

} // namespace axon
