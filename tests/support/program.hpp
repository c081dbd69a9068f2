#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace axon::test {

struct Outcome {
    int status = -1; // stays -1 if the program crashed, hung or never started
    std::string out;
    std::string err;
};

// Runs a program to its end, in `folder` if one is given.
Outcome runProgram(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                   const std::filesystem::path& folder = {});
Outcome runAxon(const std::vector<std::string>& arguments, const std::filesystem::path& folder = {});

// Tab-separated text with a header row. Throws if a row has another length than the header.
class Rows {
public:
    explicit Rows(const std::string& text);

    [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
    [[nodiscard]] size_t size() const { return rows_.size(); }
    [[nodiscard]] const std::string& text(size_t row, const std::string& column) const;
    [[nodiscard]] double number(size_t row, const std::string& column) const;

private:
    std::vector<std::string> header_;
    std::vector<std::vector<std::string>> rows_;
};

} // namespace axon::test
