#include "core/formats/table.hpp"

#include "core/formats/cells.hpp"
#include "core/formats/few_warnings.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/memory_guard.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/signatures.hpp"
#include "core/formats/table_header.hpp"
#include "core/formats/text.hpp"
#include "core/formats/typed_numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace axon {
namespace {

class TableParser {
public:
    TableParser(std::string_view text, std::string file, Warnings& warnings)
        : file_(std::move(file)), header_(findHeader(text, file_)), warnings_(warnings),
          content_(header_.record.fields.size()),
          unendedLine_(text.ends_with('\n') ? 0 : 1 + static_cast<int>(std::ranges::count(text, '\n'))) {
        const auto& headings = header_.record.fields;
        for (width_ = headings.size(); headings[width_ - 1].empty();) {
            --width_;
        }
    }

    Table parse(std::vector<std::vector<size_t>>* fields = nullptr) {
        if (header_.titleLine != 0) {
            warnings_.push_back(
                {{file_, header_.titleLine},
                 fmt::format("skipped the text above the header, which is on line {}", header_.record.line)});
        }
        forEachRow([&](const Record& row) { survey(row); });
        auto sources = planColumns(header_.record, content_, file_, warnings_);
        warnOfUnheadedFields();

        Table table{.file = file_, .headerLine = header_.record.line};
        for (auto& [column, places] : sources) {
            const size_t cells = rowCount_ * places.size();
            column.type == Column::Type::Text ? column.texts.reserve(cells) : column.numbers.reserve(cells);
        }
        forEachRow([&](Record& row) {
            checkLength(row);
            row.fields.resize(width_);
            table.rowLines.push_back(row.line);
            for (ColumnSource& source : sources) {
                for (const size_t field : source.fields) {
                    addCell(source.column, row, field);
                }
            }
        });
        FewWarnings emptyCells;
        for (ColumnSource& source : sources) {
            warnOfEmptyCells(source, table.rowLines, emptyCells);
            table.columns.push_back(std::move(source.column));
            if (fields != nullptr) {
                fields->push_back(source.fields);
            }
        }
        emptyCells.appendTo(warnings_);
        warnOfTotalRow(table);
        return table;
    }

private:
    template <class Visit>
    void forEachRow(Visit visit) const {
        RecordReader reader = header_.rows;
        for (Record row; reader.next(row);) {
            visit(row);
        }
    }

    // Notes what each field holds, and which decimal marks the table uses beyond doubt.
    void survey(const Record& row) {
        ++rowCount_;
        omittedCells_ += width_ - std::min(row.fields.size(), width_);
        if (omittedCells_ > limits::omittedCells) {
            throw InputError(
                {file_, row.line},
                fmt::format("the header has {} fields, and the rows up to here leave out more than {} "
                            "cells, which is the limit",
                            width_, limits::omittedCells));
        }
        hasFullRow_ = hasFullRow_ || row.fields.size() >= width_;
        for (size_t field = 0; field < std::min(row.fields.size(), width_); ++field) {
            const std::string_view text = trimmed(row.fields[field]);
            if (text.empty()) {
                continue;
            }
            const std::string plain = plainSpelling(text);
            if (parseInteger(plain)) {
                content_[field].integers = true;
            } else if (!parseDouble(plain)) {
                content_[field].texts = true;
            } else {
                content_[field].reals = true;
                marks_.note(text);
            }
        }
    }

    // Spreadsheets leave out a row's last cells if they are empty. Says why this row is not one of those; empty
    // if it is.
    [[nodiscard]] std::string_view faultOfShortRow(const Record& row) const {
        if (row.line == unendedLine_) {
            return "; the file seems to be cut short";
        }
        if (row.fields.size() == 1) {
            return "; it may be a note, or use another separator";
        }
        if (!hasFullRow_ || (header_.record.fields.front() == "_H:" && row.fields.front() != "_D:")) {
            return "; it is not clear which are missing";
        }
        return {};
    }

    void checkLength(const Record& row) const {
        const auto beyond = std::span(row.fields).subspan(std::min(width_, row.fields.size()));
        const std::string_view doubt = row.fields.size() < width_ ? faultOfShortRow(row) : "";
        if (doubt.empty() && std::ranges::all_of(beyond, &std::string::empty)) {
            return;
        }
        const bool commas = !beyond.empty() && header_.rows.separator() == ',';
        throw InputError({file_, row.line},
                         fmt::format("this row has {} fields, but the header on line {} has {}{}",
                                     row.fields.size(), header_.record.line, width_,
                                     commas ? "; a field that holds a comma needs quotes" : doubt));
    }

    [[noreturn]] void refuseCell(const Record& row, size_t field, std::string_view cause) const {
        throw InputError({file_, row.line},
                         fmt::format("{} in field {}, under {}, {}", inQuotes(row.fields[field]), field + 1,
                                     inQuotes(header_.record.fields[field]), cause));
    }

    void addCell(Column& column, const Record& row, size_t field) const {
        if (column.type == Column::Type::Text) {
            column.texts.emplace_back(unguardFormula(row.fields[field]));
            return;
        }
        const bool empty = trimmed(row.fields[field]).empty();
        const double number = empty ? 0 : readNumber(column.type, row, field);
        if (!std::isfinite(number)) {
            column.nonFinite.push_back(column.numbers.size());
        }
        column.numbers.push_back(empty || !std::isfinite(number) ? std::numeric_limits<double>::quiet_NaN()
                                                                 : number);
    }

    [[nodiscard]] double readNumber(Column::Type type, const Record& row, size_t field) const {
        const std::string_view text = trimmed(row.fields[field]);
        if (type == Column::Type::Boolean && (equalIgnoringCase(text, "t") || equalIgnoringCase(text, "f"))) {
            return equalIgnoringCase(text, "t") ? 1 : 0;
        }
        const std::string plain = plainSpelling(text);
        const auto number =
            type == Column::Type::Float32 ? std::optional<double>(parseFloat(plain)) : parseDouble(plain);
        if (!number) {
            refuseCell(row, field, "is not a number");
        }
        if (std::isinf(*number) && plain.find_first_of("0123456789") != std::string_view::npos) {
            refuseCell(row, field, "is too large");
        }
        if (marks_.isAmbiguous(text, header_.rows.separator())) {
            refuseCell(row, field, DecimalMarks::ambiguity);
        }
        return *number;
    }

    void warnOfUnheadedFields() {
        FewWarnings skipped;
        for (size_t field = 0; field < width_; ++field) {
            const FieldContent& content = content_[field];
            if (header_.record.fields[field].empty() && (content.integers || content.reals || content.texts)) {
                skipped.add({file_, header_.record.line}, [&] {
                    return fmt::format("skipped field {}, which has values but no heading", field + 1);
                });
            }
        }
        skipped.appendTo(warnings_);
    }

    // It is kept, since a pattern may well have such a name.
    void warnOfTotalRow(const Table& table) {
        const auto names = std::ranges::find(table.columns, Column::Type::Text, &Column::type);
        if (names == table.columns.end() || names->texts.empty()) {
            return;
        }
        if (const std::string& last = names->texts.back();
            equalIgnoringCase(last, "Total") || equalIgnoringCase(last, "Sum")) {
            warnings_.push_back(
                {{file_, table.rowLines.back()},
                 fmt::format("the row {} is read like any other; delete it if it is a spreadsheet's total",
                             inQuotes(last))});
        }
    }

    void warnOfEmptyCells(const ColumnSource& source, const std::vector<int>& rowLines,
                          FewWarnings& warnings) const {
        const Column& column = source.column;
        size_t count = 0;
        size_t first = 0;
        for (size_t i = 0; i < column.numbers.size(); ++i) {
            if (std::isnan(column.numbers[i]) && !std::ranges::binary_search(column.nonFinite, i)) {
                first = count++ == 0 ? i : first;
            }
        }
        if (count > 0) {
            const size_t size = source.fields.size();
            warnings.add({file_, rowLines[first / size]}, [&] {
                return fmt::format(
                    "an empty cell under {}{}; an empty cell gives its unit no input",
                    inQuotes(header_.record.fields[source.fields[first % size]]),
                    count > 1 ? fmt::format(", and {} more in {}", count - 1, inQuotes(column.name)) : "");
            });
        }
    }

    std::string file_;
    TableHeader header_;
    Warnings& warnings_;
    std::vector<FieldContent> content_;
    int unendedLine_;  // the last line if it has no line end, or 0
    size_t width_ = 0; // up to the last heading
    size_t rowCount_ = 0;
    size_t omittedCells_ = 0;
    bool hasFullRow_ = false;
    DecimalMarks marks_;
};

} // namespace

const Column* findColumn(const Table& table, std::string_view name) {
    auto found = std::ranges::find(table.columns, name, &Column::name);
    if (found == table.columns.end()) {
        found = std::ranges::find_if(
            table.columns, [&](const Column& column) { return equalIgnoringCase(column.name, name); });
    }
    return found == table.columns.end() ? nullptr : &*found;
}

Table parseTable(std::string_view text, const std::string& file, std::vector<std::vector<size_t>>& fields) {
    Warnings givenBefore;
    return TableParser(text, file, givenBefore).parse(&fields);
}

Table readTable(const std::filesystem::path& file, Warnings& warnings, const std::string& encoding) {
    const std::string text = readText(file, limits::tableBytes, encoding);
    if (const bool isWeights = beginsLikeWeights(text); isWeights || kindOfToml(text) == TomlKind::Model) {
        throw InputError({file.string()},
                         fmt::format("this is a {} file, not a table", isWeights ? "weights" : "model"));
    }
    Table table = withinMemory({file.string()}, "read this table",
                               [&] { return TableParser(text, file.string(), warnings).parse(); });
    table.encoding = encoding;
    return table;
}

} // namespace axon
