#pragma once

#include "core/formats/error.hpp"

#include <string>
#include <string_view>
#include <vector>

// Text with separators and quotes, as spreadsheets read and write it.
namespace axon {

struct Record {
    int line = 0;
    std::vector<std::string> fields;
};

// Cheap to copy, and a copy goes on from the same record.
class RecordReader {
public:
    // `text` has "\n" line ends, and outlives the reader.
    RecordReader(std::string_view text, char separator, std::string file)
        : rest_(text), separator_(separator), file_(std::move(file)) {}

    // Passes over records whose fields are all empty; false at the end. Spaces outside quotes are dropped.
    // `spellings` gets each field as it stands in the text.
    bool next(Record& record, std::vector<std::string_view>* spellings = nullptr);
    [[nodiscard]] char separator() const { return separator_; }

private:
    void readField(std::string& field);
    void readQuoted(std::string& field);
    [[nodiscard]] size_t unquotedLength() const;

    std::string_view rest_;
    char separator_;
    std::string file_;
    int line_ = 1;
};

// The text as one field, in quotes if RecordReader needs them to read it back the same.
std::string quoteField(std::string_view text, char separator);

} // namespace axon
