#include "core/formats/table_header.hpp"

#include "core/formats/few_warnings.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <tuple>

namespace axon {
namespace {

constexpr std::string_view digits = "0123456789";

std::optional<Column::Type> markedType(std::string_view heading) {
    const size_t mark = heading.empty()     ? std::string_view::npos
                        : heading[0] == '&' ? 0
                                            : columnTypeMarks.find(heading[0]);
    return mark == std::string_view::npos ? std::nullopt : std::optional(static_cast<Column::Type>(mark));
}

// Where the "[2:0,1]" of a tensor's heading begins.
size_t tensorIndexAt(std::string_view heading) {
    const size_t bracket = heading.rfind('[');
    const size_t colon = bracket == std::string_view::npos ? std::string_view::npos
                                                           : heading.find_first_not_of(digits, bracket + 1);
    return colon != std::string_view::npos && colon > bracket + 1 && heading[colon] == ':'
               ? bracket
               : std::string_view::npos;
}

// The numbers of that "[2:0,1]"; empty unless they are an index into the shape.
std::vector<int> indexIn(std::string_view heading, const std::vector<int>& shape) {
    heading.remove_prefix(heading.find(':', tensorIndexAt(heading)) + 1);
    heading = heading.substr(0, heading.find(']'));
    std::vector<int> index;
    for (const int extent : shape) {
        const std::string_view item = heading.substr(0, heading.find(','));
        const int64_t number = parseInteger(trimmed(item)).value_or(-1);
        if (number < 0 || number >= extent) {
            return {};
        }
        index.push_back(static_cast<int>(number));
        heading.remove_prefix(std::min(item.size() + 1, heading.size()));
    }
    return index;
}

struct UnitHeading {
    std::string_view name;
    int64_t index = 0;
};

// "Input_3", "Input 3" or "Input[3]".
std::optional<UnitHeading> unitHeading(std::string_view heading) {
    const bool bracketed = heading.ends_with(']');
    heading.remove_suffix(bracketed ? 1 : 0);
    const size_t mark = heading.find_last_not_of(digits);
    if (mark == std::string_view::npos ||
        std::string_view(bracketed ? "[" : "_ ").find(heading[mark]) == std::string_view::npos) {
        return std::nullopt;
    }
    const auto index = parseInteger(heading.substr(mark + 1));
    const std::string_view name = trimmed(heading.substr(0, mark));
    return index && !name.empty() ? std::optional(UnitHeading{name, *index}) : std::nullopt;
}

bool looksLikeNumber(std::string field) {
    std::ranges::replace(field, ',', '.');
    return field.find_first_of(digits) != std::string_view::npos && parseDouble(trimmed(field));
}

// Whether a lone heading is really several, with spaces or bars between them.
bool isSpaceSeparated(std::string_view heading) {
    const size_t gap = heading.find_last_of(" |");
    return gap != std::string_view::npos && gap > 0 &&
           (unitHeading(heading.substr(gap + 1)) || tensorIndexAt(heading) != std::string_view::npos) &&
           (unitHeading(trimmed(heading.substr(0, gap))) ||
            tensorIndexAt(heading.substr(0, gap)) != std::string_view::npos);
}

// How much a record looks like a header.
struct HeaderScore {
    bool certain = false; // it has what only emergent's headers have
    bool marked = true;   // each heading has a type's mark
    bool numbers = false;
    bool name = false;
    size_t units = 0;
    size_t headings = 0;

    explicit HeaderScore(const Record& record) {
        for (const std::string& field : record.fields) {
            if (!field.empty()) {
                certain = certain || isHeaderMarker(field) ||
                          (tensorIndexAt(field) != std::string_view::npos && field.ends_with('>'));
                marked = marked && markedType(field);
                numbers = numbers || looksLikeNumber(field);
                name = name || equalIgnoringCase(field, "Name");
                units += unitHeading(field) ? 1 : 0;
                ++headings;
            }
        }
    }
    [[nodiscard]] bool typed() const { return certain || marked; }
    [[nodiscard]] auto rank() const {
        const bool clear = certain || (marked && headings > 1);
        return clear ? std::tuple(true, true, false, size_t{0}, false)
                     : std::tuple(false, !numbers, units > 1, headings, name);
    }
};

struct Candidate {
    TableHeader header;
    bool typedHeadings = false; // several, which settles the separator
    size_t fittingRecords = 0;  // 0 if the separator splits nothing

    [[nodiscard]] auto rank() const {
        return std::tuple(typedHeadings, typedHeadings ? -header.record.line : 0, fittingRecords);
    }
};

std::optional<Candidate> tryReader(RecordReader reader) {
    constexpr int sampledRecords = 30;
    std::optional<Candidate> best;
    std::optional<HeaderScore> bestEvidence;
    int firstLine = 0;
    Record record;
    try {
        for (int count = 0; count < sampledRecords && reader.next(record); ++count) {
            const HeaderScore evidence(record);
            if (!bestEvidence || evidence.rank() > bestEvidence->rank()) {
                best = Candidate{{record, firstLine, reader}, evidence.typed() && evidence.headings > 1};
                bestEvidence = evidence;
            }
            firstLine = firstLine == 0 ? record.line : firstLine;
            const bool fits =
                record.fields.size() > 1 && record.fields.size() == best->header.record.fields.size();
            best->fittingRecords += fits ? 1 : 0;
        }
    } catch (const InputError&) {
        // A wrong separator upsets the quotes. With the right one, the fault comes up again with the rows.
    }
    return best;
}

class ColumnPlanner {
public:
    ColumnPlanner(const Record& header, const std::vector<FieldContent>& content, const std::string& file)
        : headings_(header.fields), content_(content), place_{file, header.line},
          typed_(HeaderScore(header).typed()) {}

    std::vector<ColumnSource> plan(Warnings& warnings) {
        findNumericUnits();
        for (size_t field = 0; field < headings_.size(); ++field) {
            const std::string& heading = headings_[field];
            if (heading.empty() || isHeaderMarker(heading)) {
                continue;
            }
            if (tensorIndexAt(heading) != std::string_view::npos) {
                addTensorField(field);
            } else if (const auto unit = unitHeading(heading);
                       unit && numericUnits_.contains(lowerCase(unit->name))) {
                addUnitField(field, *unit);
            } else {
                addScalar(field);
            }
        }
        for (auto& [name, group] : groups_) {
            finishGroup(group);
        }
        check();
        for (const auto& [name, column] : tensors_) {
            checkOrder(columns_[column]);
        }
        badHeadings_.appendTo(warnings);
        countsFromOne_.appendTo(warnings);
        return std::move(columns_);
    }

private:
    // The fields of a plain table that make up one column.
    struct Group {
        size_t column = 0;
        std::map<int64_t, size_t> fieldOfUnit;
    };

    // "Label_1" over nothing but text is no unit, unless the table's other "Label" fields hold numbers.
    void findNumericUnits() {
        for (size_t field = 0; field < headings_.size(); ++field) {
            const FieldContent& content = content_[field];
            const auto unit = unitHeading(headings_[field]);
            if (unit && !typed_ && (!content.texts || content.integers || content.reals)) {
                numericUnits_.insert(lowerCase(unit->name));
            }
        }
    }

    void addScalar(size_t field) {
        Column column{.name = headings_[field], .type = Column::Type::Text};
        if (const auto type = markedType(column.name); type && typed_) {
            column = {.name = std::string(trimmed(column.name.substr(1))), .type = *type};
        } else if (!typed_ && !content_[field].texts && !equalIgnoringCase(column.name, "Name")) {
            column.type = content_[field].reals ? Column::Type::Float64 : Column::Type::Integer;
        }
        columns_.push_back({std::move(column), {field}});
    }

    [[nodiscard]] std::vector<int> readShape(std::string_view heading, size_t at) const {
        const size_t colon = heading.find(':', at);
        bool valid = colon != std::string_view::npos && heading.ends_with('>');
        std::vector<int> shape;
        size_t size = 1;
        for (size_t begin = colon + 1; valid && begin < heading.size();) {
            const size_t end = std::min(heading.find(',', begin), heading.size() - 1);
            const int64_t extent = parseInteger(trimmed(heading.substr(begin, end - begin))).value_or(0);
            valid = extent > 0 && shape.size() < limits::tensorDimensions;
            if (valid && static_cast<size_t>(extent) > limits::tableFields / size) {
                throw InputError(place_,
                                 fmt::format("the shape in {} has more than {} cells, which is the limit",
                                             inQuotes(heading), limits::tableFields));
            }
            size *= static_cast<size_t>(extent);
            shape.push_back(static_cast<int>(extent));
            begin = end + 1;
        }
        if (!valid || parseInteger(heading.substr(at + 1, colon - at - 1)) != std::ssize(shape)) {
            throw InputError(place_,
                             fmt::format("the heading {} has a bad shape; the form is <2:5,5>, with the "
                                         "number of dimensions first",
                                         inQuotes(heading)));
        }
        return shape;
    }

    static bool isFull(const ColumnSource& source) { return source.fields.size() >= source.column.cellSize(); }

    // Fields fill a cell in file order. Indexes that are all there, in an order that no program writes, show
    // that someone has moved fields and expects the headings to count.
    void checkOrder(ColumnSource& source) {
        auto& [column, fields] = source;
        std::optional<size_t> firstMoved;
        bool isFirstFastest = true;
        std::vector<bool> isSeen(fields.size());
        for (size_t element = 0; element < fields.size(); ++element) {
            const std::string& heading = headings_[fields[element]];
            const std::vector<int> index = indexIn(heading, column.shape);
            size_t named = 0;
            for (size_t axis = 0; axis < index.size(); ++axis) {
                named = named * column.shape[axis] + index[axis];
            }
            if (index.empty() || isSeen[named]) {
                badHeadings_.add(place_, [&] {
                    return fmt::format("the index in {} is {}; the fields of {} are read in file order",
                                       inQuotes(heading), index.empty() ? "outside the shape" : "repeated",
                                       inQuotes(source.column.name));
                });
                return;
            }
            isSeen[named] = true;
            firstMoved = firstMoved || named == element ? firstMoved : element;
            isFirstFastest = isFirstFastest && index == indexOfElement(element, column.shape, true);
        }
        if (firstMoved && !isFirstFastest) {
            throw InputError(
                place_,
                fmt::format("the fields of {} have been moved: field {} is headed {}, where [{}:{}] belongs. "
                            "Put them in the order of their indexes, the last one counting fastest",
                            inQuotes(column.name), fields[*firstMoved] + 1,
                            inQuotes(headings_[fields[*firstMoved]]), column.shape.size(),
                            fmt::join(indexOfElement(*firstMoved, column.shape, false), ",")));
        }
        column.countsFirstIndexFastest = firstMoved.has_value();
    }

    void addTensorField(size_t field) {
        const std::string_view heading = headings_[field];
        const auto type = markedType(heading);
        const size_t index = tensorIndexAt(heading);
        const std::string name(trimmed(heading.substr(0, index).substr(type ? 1 : 0)));
        if (const size_t shape = heading.find('<', index); shape != std::string_view::npos) {
            tensors_[lowerCase(name)] = columns_.size();
            columns_.push_back({{name, type.value_or(Column::Type::Float32), readShape(heading, shape)}, {}});
        }
        const auto tensor = tensors_.find(lowerCase(name));
        // emergent reads only a column's first heading, so its users' tables may have slips in the later ones.
        if ((tensor == tensors_.end() || isFull(columns_[tensor->second])) && !columns_.empty() &&
            !isFull(columns_.back()) && !columns_.back().column.shape.empty()) {
            badHeadings_.add(place_, [&] {
                return fmt::format("the heading {} stands among those of {}, and is read as one of them",
                                   inQuotes(heading), inQuotes(columns_.back().column.name));
            });
            columns_.back().fields.push_back(field);
            return;
        }
        if (tensor == tensors_.end()) {
            throw InputError(
                place_,
                fmt::format("the heading {} has no shape before it; a column's first heading "
                            "ends in one, as in %Input[2:0,0]<2:5,5>, and its other fields follow in order",
                            inQuotes(heading)));
        }
        columns_[tensor->second].fields.push_back(field);
    }

    void addUnitField(size_t field, const UnitHeading& unit) {
        const auto [group, isNew] = groups_.try_emplace(lowerCase(unit.name), Group{columns_.size(), {}});
        if (isNew) {
            columns_.push_back({{.name = std::string(unit.name)}, {}});
        }
        if (!group->second.fieldOfUnit.emplace(unit.index, field).second) {
            throw InputError(place_, fmt::format("two headings name the unit {}", inQuotes(headings_[field])));
        }
    }

    void finishGroup(const Group& group) {
        auto& [column, fields] = columns_[group.column];
        const auto [firstUnit, firstField] = *group.fieldOfUnit.begin();
        if (group.fieldOfUnit.size() == 1 && firstUnit != 0) { // just a name that ends in a number
            column.name = headings_[firstField];
            fields = {firstField};
            return;
        }
        if (firstUnit == 1) {
            countsFromOne_.add(place_, [&, field = firstField] {
                return fmt::format("the headings of {} count from 1, so {} is taken as unit 0",
                                   inQuotes(columns_[group.column].column.name), inQuotes(headings_[field]));
            });
        }
        for (const auto& [unit, field] : group.fieldOfUnit) {
            if (const int64_t expected = std::ssize(fields) + (firstUnit == 1 ? 1 : 0); unit != expected) {
                throw InputError(place_,
                                 fmt::format("{} has no heading for unit {}, though there is {}",
                                             inQuotes(column.name), expected, inQuotes(headings_[field])));
            }
            fields.push_back(field);
        }
        column.shape = {static_cast<int>(fields.size())};
    }

    void check() const {
        std::set<std::string_view> names;
        for (const auto& [column, fields] : columns_) {
            if (!names.insert(column.name).second) {
                throw InputError(place_, fmt::format("two columns are named {}", inQuotes(column.name)));
            }
            if (fields.size() != column.cellSize()) {
                throw InputError(place_,
                                 fmt::format("the shape of {} takes {} fields, but the header gives it {}",
                                             inQuotes(column.name), column.cellSize(), fields.size()));
            }
        }
        if (columns_.empty()) {
            throw InputError(place_, "the header names no columns");
        }
    }

    const std::vector<std::string>& headings_;
    const std::vector<FieldContent>& content_;
    Place place_;
    bool typed_;
    FewWarnings badHeadings_;
    FewWarnings countsFromOne_;
    std::vector<ColumnSource> columns_;
    std::map<std::string, size_t> tensors_; // these three go by name in lower case
    std::set<std::string> numericUnits_;
    std::map<std::string, Group> groups_;
};

} // namespace

bool isHeaderMarker(std::string_view heading) {
    return equalIgnoringCase(heading, "_H:");
}

std::vector<int> indexOfElement(size_t element, const std::vector<int>& shape, bool firstFastest) {
    std::vector<int> index(shape.size());
    for (size_t step = 0; step < shape.size(); ++step) {
        const size_t axis = firstFastest ? step : shape.size() - 1 - step;
        index[axis] = static_cast<int>(element % shape[axis]);
        element /= shape[axis];
    }
    return index;
}

TableHeader findHeader(std::string_view text, const std::string& file) {
    std::optional<Candidate> best;
    // Commas come last, since they may also be decimal marks.
    for (const char separator : {'\t', ';', ','}) {
        auto candidate = tryReader({text, separator, file});
        if (candidate && (!best || candidate->rank() > best->rank())) {
            best = std::move(candidate);
        }
    }
    if (!best) {
        Record record;
        RecordReader(text, '\t', file).next(record); // throws if the fault is in the first record
        throw InputError({file}, "this file is empty");
    }
    const Record& header = best->header.record;
    if (const HeaderScore evidence(header); evidence.numbers && !evidence.typed()) {
        throw InputError(
            {file, header.line},
            "the table has no header: its first row must name the columns, as in Name, Input_0, Input_1");
    }
    if (header.fields.size() == 1 && isSpaceSeparated(header.fields[0])) {
        throw InputError({file, header.line}, "the fields must be separated by tabs, commas or semicolons");
    }
    return std::move(best->header);
}

std::vector<ColumnSource> planColumns(const Record& header, const std::vector<FieldContent>& content,
                                      const std::string& file, Warnings& warnings) {
    return ColumnPlanner(header, content, file).plan(warnings);
}

} // namespace axon
