#pragma once

#include "core/formats/atomic_file.hpp"

#include <cstdint>
#include <fstream>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

// A binary file of named records, with a version and a checksum. docs/checkpoints.md gives the layout.
namespace axon {

struct ArchiveFormat {
    std::string_view kind; // one word, such as "checkpoint"
    int version = 1;
};

class ArchiveWriter {
public:
    ArchiveWriter(const std::filesystem::path& file, ArchiveFormat format);

    void add(std::string_view name, std::string_view bytes);
    // For a large record: `size` bytes must follow through `append`.
    void begin(std::string_view name, uint64_t size);
    void append(std::span<const std::byte> bytes);
    void commit();

private:
    void appendNumber(uint64_t number);

    AtomicFile file_;
    uint64_t checksum_ = 0;
};

class ArchiveReader {
public:
    // Checks the whole file, and throws an InputError if it is of another kind, newer or damaged.
    ArchiveReader(const std::filesystem::path& file, ArchiveFormat format);

    // Those that begin with `prefix`.
    [[nodiscard]] std::vector<std::string> names(const std::string& prefix) const;
    [[nodiscard]] std::optional<uint64_t> sizeOf(const std::string& name) const;
    // Empty if there is no such record.
    [[nodiscard]] std::string text(const std::string& name);
    // For a large record: `read` then takes it piece by piece.
    void seek(const std::string& name);
    void read(std::span<std::byte> bytes);

    [[noreturn]] void refuse(const std::string& cause) const;

private:
    struct Record {
        uint64_t offset = 0;
        uint64_t size = 0;
    };

    void checkHeading(ArchiveFormat format);
    void checkSum(uint64_t end);
    void listRecords(uint64_t end);
    uint64_t readNumber();
    [[noreturn]] void refuseDamage() const;

    std::string file_;
    std::string kind_;
    std::ifstream stream_;
    std::map<std::string, Record> records_;
};

} // namespace axon
