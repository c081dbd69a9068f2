#include "app/options/arguments.hpp"

#include "core/formats/error.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <sstream>

namespace axon {
namespace {

namespace po = boost::program_options;

po::options_description declare(const Options& options) {
    constexpr unsigned lineLength = 100;
    po::options_description declared(lineLength);
    for (const auto& option : options) {
        const auto names = option.name == "help" ? "help,h" : option.name;
        const auto meaning = option.meaning + (option.repeatable ? "; repeatable" : "");
        if (option.value.empty()) {
            declared.add_options()(names.c_str(), meaning.c_str());
        } else {
            declared.add_options()(names.c_str(), po::value<std::string>()->value_name(option.value),
                                   meaning.c_str());
        }
    }
    return declared;
}

[[noreturn]] void refuseUnknown(const std::string& word, const Options& options) {
    std::vector<std::string> names;
    for (const auto& option : options) {
        names.push_back("--" + option.name);
    }
    const auto name = word.substr(0, word.find('='));
    throw InputError({name}, "unknown option" + suggestion(name, names));
}

std::vector<po::option> parse(const std::vector<std::string>& words, const Options& options) {
    // An abbreviation that works today would become ambiguous, and break scripts, when an option is added.
    constexpr int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    const auto declared = declare(options);
    try {
        return po::command_line_parser(words).options(declared).style(style).run().options;
    } catch (const po::unknown_option& error) {
        refuseUnknown(error.get_option_name(), options);
    } catch (const po::invalid_command_line_syntax& error) {
        const bool isSwitch = error.kind() == po::invalid_syntax::extra_parameter;
        throw InputError({error.get_option_name()}, isSwitch ? "takes no value" : "needs a value");
    } catch (const po::error& error) {
        throw InputError({}, error.what());
    }
}

} // namespace

Options operator+(Options first, const Options& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::string describeOptions(const Options& options) {
    std::ostringstream text;
    text << declare(options);
    return text.str();
}

std::string programVersion() {
    return AXON_VERSION;
}

Arguments::Arguments(const std::vector<std::string>& words, const Options& options, size_t mostOperands) {
    for (const auto& given : parse(words, options)) {
        const auto value = given.value.empty() ? std::string() : given.value.front();
        if (given.position_key >= 0) {
            operands_.push_back(value);
            continue;
        }
        const auto option = std::find_if(options.begin(), options.end(),
                                         [&](const Option& known) { return known.name == given.string_key; });
        if (option == options.end()) {
            refuseUnknown(given.original_tokens.at(0), options);
        }
        const Place place{"--" + option->name};
        // Boost takes the next word as the value even if it is an option.
        if (!option->value.empty() &&
            (value.empty() || (given.original_tokens.size() > 1 && value.starts_with("--")))) {
            throw InputError(place, "needs a value");
        }
        if (!option->repeatable && !option->value.empty() && has(option->name)) {
            throw InputError(place, "can be given only once");
        }
        values_[option->name].push_back(value);
    }
    if (operands_.size() > mostOperands) {
        throw InputError({}, fmt::format("unexpected argument \"{}\"", operands_[mostOperands]));
    }
}

std::string Arguments::text(const std::string& name) const {
    return has(name) ? values_.at(name).front() : "";
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
    return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::vector<std::string> Arguments::names(const std::string& name) const {
    std::vector<std::string> items;
    for (const auto& list : texts(name)) {
        std::istringstream stream(list + ",");
        for (std::string item; std::getline(stream >> std::ws, item, ',');) {
            item.erase(item.find_last_not_of(' ') + 1);
            if (item.empty()) {
                throw InputError({"--" + name}, fmt::format("a name is missing in \"{}\"", list));
            }
            if (std::find(items.begin(), items.end(), item) == items.end()) {
                items.push_back(item);
            }
        }
    }
    return items;
}

std::optional<uint64_t> Arguments::wholeNumber(const std::string& name, uint64_t least, uint64_t most) const {
    if (!has(name)) {
        return std::nullopt;
    }
    const auto digits = text(name);
    const char* end = digits.data() + digits.size();
    uint64_t value = 0;
    const auto read = std::from_chars(digits.data(), end, value);
    if (read.ec != std::errc() || read.ptr != end || value < least || value > most) {
        throw InputError({"--" + name},
                         fmt::format("must be a whole number from {} to {}, not \"{}\"", least, most, digits));
    }
    return value;
}

std::optional<int> Arguments::count(const std::string& name, int least, int most) const {
    const auto value = wholeNumber(name, least, most);
    return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

} // namespace axon
