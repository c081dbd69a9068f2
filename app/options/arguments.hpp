#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace axon {

struct Option {
    std::string name;  // without the dashes
    std::string value; // what the help calls its value; empty for a switch
    std::string meaning;
    bool repeatable = false;
};
using Options = std::vector<Option>;

Options operator+(Options first, const Options& second);

// For --help: a line or two for each option.
std::string describeOptions(const Options& options);

// "0.1.0"
std::string programVersion();

// A command line, checked against the options that it may hold. Every fault is an InputError.
class Arguments {
public:
    // `words` leaves out the program's name. -h stands for --help, if that is among the options.
    Arguments(const std::vector<std::string>& words, const Options& options, size_t mostOperands = 1);

    // The words that belong to no option.
    [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }
    [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
    // Empty if the option was not given; a given value is never empty.
    [[nodiscard]] std::string text(const std::string& name) const;
    [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
    // The items of a value such as "A,B", in order, each once, without the spaces around them.
    [[nodiscard]] std::vector<std::string> names(const std::string& name) const;
    [[nodiscard]] std::optional<uint64_t> wholeNumber(const std::string& name, uint64_t least,
                                                      uint64_t most) const;
    [[nodiscard]] std::optional<int> count(const std::string& name, int least = 1,
                                           int most = 1'000'000'000) const;

private:
    std::vector<std::string> operands_;
    std::map<std::string, std::vector<std::string>> values_;
};

} // namespace axon
