#include "core/lessons/claim.hpp"

#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

struct Entry {
    std::string key; // "-" and "*" are a wrong and a right option
    std::string value;
    Place place;
};

// An indented line goes on with the one above.
std::vector<Entry> entriesOf(std::string_view text, Place place) {
    std::vector<Entry> entries;
    for (size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
        end = std::min(text.find('\n', begin), text.size());
        const std::string_view line = text.substr(begin, end - begin);
        const std::string_view bare = trimmed(line);
        ++place.line;
        if (bare.empty()) {
            continue;
        }
        if (bare.starts_with("- ") || bare.starts_with("* ")) {
            entries.push_back({std::string(1, bare[0]), std::string(trimmed(bare.substr(2))), place});
        } else if (!line.starts_with(bare) && !entries.empty()) {
            entries.back().value.append(" ").append(bare);
        } else if (const size_t colon = bare.find(':'); colon != std::string_view::npos) {
            entries.push_back({std::string(trimmed(bare.substr(0, colon))),
                               std::string(trimmed(bare.substr(colon + 1))), place});
        } else {
            throw InputError(place,
                             "a claim's line starts with a key such as \"say:\", or is indented to go on with "
                             "the one above");
        }
    }
    return entries;
}

void readSeeds(std::string_view text, Claim& claim) {
    constexpr int most = 100;
    constexpr std::string_view between = " of ";
    const size_t of = text.find(between);
    const std::string_view first = trimmed(text.substr(0, of));
    const int64_t seeds =
        parseInteger(of == std::string_view::npos ? first : trimmed(text.substr(of + between.size())))
            .value_or(0);
    claim.onMeans = first == "mean";
    const int64_t needed = claim.onMeans ? seeds : parseInteger(first).value_or(0);
    if (needed < 1 || needed > seeds || seeds > most) {
        throw InputError({},
                         fmt::format(R"(seeds are given as "5", "4 of 5" or "mean of 5", up to {}, not as {})",
                                     most, inQuotes(text)));
    }
    claim.seeds = static_cast<int>(seeds);
    claim.seedsNeeded = static_cast<int>(needed);
}

void take(const Entry& entry, Claim& claim) {
    const std::string& key = entry.key;
    if (key == "-" || key == "*") {
        claim.rightOption = key == "*" ? claim.options.size() : claim.rightOption;
        claim.options.push_back(entry.value);
    } else if (key == "ask") {
        claim.question = entry.value;
    } else if (key == "say") {
        claim.statement = entry.value;
    } else if (key == "do") {
        std::ranges::move(parseScript(entry.value, entry.place), std::back_inserter(claim.script));
    } else if (key == "expect") {
        claim.expectations.push_back({parseComparison(entry.value), entry.place});
    } else if (key == "seeds") {
        readSeeds(entry.value, claim);
    } else {
        throw InputError({}, "a claim has no key " + inQuotes(key) +
                                 suggestion(key, {"ask", "say", "do", "expect", "seeds"}));
    }
}

} // namespace

std::string Claim::expected() const {
    std::string text;
    for (const Comparison& expectation : expectations) {
        text += (text.empty() ? "" : "; ") + expectation.source;
    }
    if (seeds > 1) {
        text += onMeans ? fmt::format(", in the mean of {} seeds", seeds)
                        : fmt::format(", in {} of {} seeds", seedsNeeded, seeds);
    }
    return text;
}

Claim parseClaim(std::string_view text, const Place& place) {
    Claim claim{.place = place};
    const std::vector<Entry> entries = entriesOf(text, place);
    for (const Entry& entry : entries) {
        const bool isSingle =
            entry.key == "ask" || entry.key == "say" || entry.key == "seeds" || entry.key == "*";
        if (isSingle && &*std::ranges::find(entries, entry.key, &Entry::key) != &entry) {
            throw InputError(entry.place, fmt::format("the claim has {} twice", inQuotes(entry.key)));
        }
        try {
            take(entry, claim);
        } catch (const InputError& error) {
            throw InputError(entry.place, error.cause());
        }
    }
    if (claim.statement.empty() || claim.expectations.empty()) {
        throw InputError(place, R"(a claim needs "say:", which states it, and "expect:", which checks it)");
    }
    if (!claim.options.empty() &&
        (claim.question.empty() || std::ranges::count(entries, "*", &Entry::key) == 0)) {
        throw InputError(place, R"(a claim with options needs "ask:", and a * before the right one)");
    }
    return claim;
}

} // namespace axon
