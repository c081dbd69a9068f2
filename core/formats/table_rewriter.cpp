#include "core/formats/table_rewriter.hpp"

#include "core/formats/gzip.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/table_header.hpp"
#include "core/formats/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace axon {
namespace {

constexpr size_t none = SIZE_MAX;
constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

bool isText(const Column& column) {
    return column.type == Column::Type::Text;
}

bool isSameNumber(double one, double other) {
    return static_cast<float>(one) == static_cast<float>(other) || (std::isnan(one) && std::isnan(other));
}

bool haveSameLayout(const Column& one, const Column& other) {
    return one.shape == other.shape ||
           (one.cellSize() == other.cellSize() && std::min(one.shape.size(), other.shape.size()) < 2);
}

// A file's records byte for byte, with their quotes, spaces and line ends.
class RawRows {
public:
    struct Row {
        std::string above; // blank lines
        std::vector<std::string> fields;
        std::string end;
    };

    RawRows(std::string_view bytes, char separator, const std::string& file) {
        std::string text;
        while (!bytes.empty()) {
            const size_t end = std::min(bytes.find_first_of("\r\n"), bytes.size());
            text += bytes.substr(0, end);
            bytes.remove_prefix(end);
            if (!bytes.empty()) {
                const size_t length = bytes.starts_with("\r\r\n") ? 3 : (bytes.starts_with("\r\n") ? 2 : 1);
                ends_.push_back(bytes.substr(0, length));
                bytes.remove_prefix(length);
                text += '\n';
            }
        }
        std::string_view rest = text;
        const auto take = [&](size_t length) {
            std::string taken = withEnds(rest.substr(0, length));
            rest.remove_prefix(std::min(length, rest.size()));
            return taken;
        };
        RecordReader reader(text, separator, file);
        Record record;
        for (std::vector<std::string_view> fields; reader.next(record, &fields);) {
            Row& row = rows[record.line];
            row.above = take(fields.front().data() - rest.data());
            for (const std::string_view field : fields) {
                row.fields.push_back(take(field.size()));
                row.end = take(1);
            }
        }
        below = take(rest.size());
    }

    [[nodiscard]] std::string_view usualEnd() const { return ends_.empty() ? "\n" : ends_.front(); }

    std::map<int, Row> rows; // by their lines
    std::string below;

private:
    std::string withEnds(std::string_view part) {
        std::string text;
        for (const char letter : part) {
            text += letter == '\n' ? ends_[endsUsed_++] : std::string_view(&letter, 1);
        }
        return text;
    }

    std::vector<std::string_view> ends_;
    size_t endsUsed_ = 0;
};

// A field of the new file.
struct Slot {
    size_t field = none;            // of the old file, if it was there
    const Column* column = nullptr; // null for a note
    size_t element = 0;
    const Column* old = nullptr;
    std::string heading; // empty if it stays
};

class Rewriter {
public:
    Rewriter(const Table& table, const std::string& source, TableNotes notes)
        : table_(table), notes_(notes), text_(decodeText(source, table.file)),
          old_(parseTable(text_, table.file, fields_)), header_(findHeader(text_, table.file)),
          mark_(source.starts_with(byteOrderMark) ? byteOrderMark : ""),
          raw_(std::string_view(source).substr(mark_.size()), header_.rows.separator(), table.file) {
        const std::string& first = headings()[fields_.front().front()];
        isTyped_ = !lowerCase(first).starts_with(lowerCase(old_.columns.front().name)) || first.ends_with('>');
        findDecimalMark();
        planSlots();
    }

    std::string rewrite() {
        std::string text(mark_);
        for (const auto& [line, row] : raw_.rows) {
            if (line == header_.record.line) {
                appendRow(text, &row, [&](const Slot& slot) { return headingOf(slot); });
            } else if (line < header_.record.line && notes_ == TableNotes::Keep) {
                text += row.above + joined(row.fields) + row.end;
            }
        }
        size_t previous = none;
        for (size_t row = 0; row < table_.rowCount(); ++row) {
            const auto found = std::ranges::lower_bound(old_.rowLines, table_.rowLines[row]);
            const bool isOld = found != old_.rowLines.end() && *found == table_.rowLines[row];
            const size_t oldRow = isOld ? found - old_.rowLines.begin() : none;
            RawRows::Row* spelled = isOld ? &raw_.rows.at(*found) : nullptr;
            appendRow(text, spelled, [&](const Slot& slot) { return cellOf(slot, row, oldRow); });
            if (isOld) {
                spelled->above.clear(); // not again above a duplicate
            }
            previous = oldRow;
        }
        if (previous != none && raw_.rows.at(old_.rowLines[previous]).end.empty()) {
            text.resize(text.size() - raw_.usualEnd().size());
        }
        return text + raw_.below;
    }

private:
    [[nodiscard]] const std::vector<std::string>& headings() const { return header_.record.fields; }

    void findDecimalMark() {
        for (size_t column = 0; column < fields_.size(); ++column) {
            for (size_t row = 0; !isText(old_.columns[column]) && row < old_.rowCount(); ++row) {
                const std::vector<std::string>& cells = raw_.rows.at(old_.rowLines[row]).fields;
                for (const size_t field : fields_[column]) {
                    const size_t mark = field < cells.size() ? cells[field].find_first_of(".,") : none;
                    if (mark != none) {
                        decimalMark_ = cells[field][mark];
                        return;
                    }
                }
            }
        }
        decimalMark_ = header_.rows.separator() == ';' ? ',' : '.';
    }

    // For each old column, what it is now; null if it has gone. A renamed one is known by its place.
    [[nodiscard]] std::vector<const Column*> successors() const {
        std::map<std::string_view, const Column*> unclaimed;
        for (const Column& column : table_.columns) {
            unclaimed[column.name] = &column;
        }
        std::vector<const Column*> found;
        for (const Column& old : old_.columns) {
            const auto named = unclaimed.extract(old.name);
            found.push_back(named ? named.mapped() : nullptr);
        }
        size_t next = 0;
        for (size_t index = 0; index < found.size(); ++index) {
            while (found[index] == nullptr && next < table_.columns.size() && isText(table_.columns[next]) &&
                   unclaimed.contains(table_.columns[next].name)) {
                ++next; // names that were added
            }
            if (found[index] == nullptr && !isText(old_.columns[index]) && next < table_.columns.size() &&
                unclaimed.erase(table_.columns[next].name) > 0) {
                found[index] = &table_.columns[next];
            }
            next = found[index] == nullptr ? next : found[index] - table_.columns.data() + 1;
        }
        return found;
    }

    void addSlots(const Column& column) {
        for (size_t element = 0; element < column.cellSize(); ++element) {
            slots_.push_back({.column = &column,
                              .element = element,
                              .heading = isTyped_               ? typedHeading(column, element)
                                         : column.shape.empty() ? column.name
                                                                : fmt::format("{}_{}", column.name, element)});
        }
    }

    [[nodiscard]] std::string changedHeading(std::string heading, const Column& old, const Column& now) const {
        if (old.name == now.name && (!isTyped_ || old.type == now.type)) {
            return {};
        }
        const size_t name = lowerCase(heading).find(lowerCase(old.name));
        if (name > 0 && old.type != now.type) {
            heading[0] = columnTypeMarks[static_cast<size_t>(now.type)];
        }
        return heading.replace(name, old.name.size(), now.name);
    }

    void planSlots() {
        const std::vector<const Column*> now = successors();
        std::vector<std::pair<size_t, size_t>> owners(headings().size(), {none, 0});
        std::vector<bool> isNew(table_.columns.size(), true);
        for (size_t column = 0; column < fields_.size(); ++column) {
            for (size_t element = 0; element < fields_[column].size(); ++element) {
                owners[fields_[column][element]] = {column, element};
            }
            if (now[column] != nullptr) {
                isNew[now[column] - table_.columns.data()] = false;
            }
        }
        for (width_ = headings().size(); headings()[width_ - 1].empty();) {
            --width_;
        }
        for (size_t field = 0; field < width_; ++field) {
            const auto [column, element] = owners[field];
            if (column == none) {
                if (notes_ == TableNotes::Keep || isHeaderMarker(headings()[field])) {
                    slots_.push_back({.field = field});
                }
                continue;
            }
            if (isNew.front()) {
                isNew.front() = false;
                addSlots(table_.columns.front());
            }
            const Column& old = old_.columns[column];
            if (now[column] != nullptr && haveSameLayout(old, *now[column])) {
                slots_.push_back(
                    {field, now[column], element, &old, changedHeading(headings()[field], old, *now[column])});
            } else if (now[column] != nullptr && element == 0) {
                addSlots(*now[column]);
            }
        }
        for (size_t column = 0; column < isNew.size(); ++column) {
            if (isNew[column]) {
                addSlots(table_.columns[column]);
            }
        }
    }

    // These two give nothing for a field that stays as it is spelled.
    [[nodiscard]] static std::optional<std::string> headingOf(const Slot& slot) {
        return slot.heading.empty() ? std::nullopt : std::optional(slot.heading);
    }

    [[nodiscard]] std::optional<std::string> cellOf(const Slot& slot, size_t row, size_t oldRow) const {
        if (slot.column == nullptr) {
            const bool needsMarker = oldRow == none && isHeaderMarker(headings()[slot.field]);
            return needsMarker ? std::optional<std::string>("_D:") : std::nullopt;
        }
        const Column& column = *slot.column;
        const size_t index = row * column.cellSize() + slot.element;
        if (slot.old != nullptr && oldRow != none && isText(*slot.old) == isText(column)) {
            const size_t oldIndex = oldRow * column.cellSize() + slot.element;
            if (isText(column) ? slot.old->texts[oldIndex] == column.texts[index]
                               : isSameNumber(slot.old->numbers[oldIndex], column.numbers[index])) {
                return std::nullopt;
            }
        }
        std::string text = cellText(column, index);
        if (!isText(column)) {
            std::ranges::replace(text, '.', decimalMark_);
        }
        return text;
    }

    [[nodiscard]] std::string joined(const std::vector<std::string>& fields) const {
        return fmt::format("{}", fmt::join(fields, std::string(1, header_.rows.separator())));
    }

    template <class Change>
    void appendRow(std::string& text, const RawRows::Row* old, const Change& change) const {
        const size_t oldCount = old == nullptr ? 0 : old->fields.size();
        std::vector<std::string> fields;
        size_t needed = 1; // a row that omitted its trailing empty cells still omits them
        for (const Slot& slot : slots_) {
            const std::optional<std::string> changed = change(slot);
            fields.push_back(changed                 ? quoteField(*changed, header_.rows.separator())
                             : slot.field < oldCount ? old->fields[slot.field]
                                                     : std::string());
            needed = changed || slot.field < oldCount || old == nullptr ? fields.size() : needed;
        }
        fields.resize(needed);
        for (size_t field = width_; field < oldCount; ++field) {
            fields.push_back(old->fields[field]);
        }
        text += (old == nullptr ? "" : old->above) + joined(fields);
        text += old == nullptr || old->end.empty() ? raw_.usualEnd() : old->end;
    }

    const Table& table_;
    TableNotes notes_;
    std::string text_;
    std::vector<std::vector<size_t>> fields_; // of each old column
    Table old_;
    TableHeader header_;
    std::string_view mark_;
    RawRows raw_;
    bool isTyped_ = false;
    char decimalMark_ = '.';
    size_t width_ = 0; // up to the last heading
    std::vector<Slot> slots_;
};

} // namespace

void keepSource(Table& table) {
    table.source = std::make_shared<const std::string>(
        toUtf8(readUnzipped(table.file, limits::tableBytes), table.file, table.encoding));
}

std::optional<std::string> rewriteTable(const Table& table, TableNotes notes) {
    if (!table.source || table.columns.empty()) {
        return std::nullopt;
    }
    try {
        const std::string& source = *table.source;
        if (notes == TableNotes::Keep && haveSameContent(tableOf(source, table.file), table)) {
            return source;
        }
        std::string bytes = Rewriter(table, source, notes).rewrite();
        return haveSameContent(tableOf(bytes, table.file), table) ? std::optional(std::move(bytes))
                                                                  : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    } catch (const std::out_of_range&) {
        return std::nullopt; // the raw bytes split into other rows than the decoded text
    }
}

Table tableOf(std::string bytes, const std::string& file) {
    std::vector<std::vector<size_t>> fields;
    Table table = parseTable(decodeText(bytes, file), file, fields);
    table.source = std::make_shared<const std::string>(std::move(bytes));
    return table;
}

bool haveSameContent(const Table& one, const Table& other) {
    return std::ranges::equal(one.columns, other.columns, [](const Column& a, const Column& b) {
        return a.name == b.name && haveSameLayout(a, b) && a.texts == b.texts &&
               std::ranges::equal(a.numbers, b.numbers, isSameNumber);
    });
}

} // namespace axon
