#pragma once

#include "core/formats/error.hpp"
#include "core/params/param_info.hpp"

#include <initializer_list>
#include <string_view>
#include <type_traits>

namespace axon {

// The value of any parameter. A double holds each single value exactly, and a set of choices as bits.
struct ParamValue {
    double number = 0;
    std::vector<std::string> names;
    std::vector<float> numbers;
};

// One field of one element's parameter struct.
struct BoundParam {
    const ParamInfo* info = nullptr;
    void* field = nullptr;

    [[nodiscard]] ParamValue value() const;
    void assign(const ParamValue& value) const;
    // Not for names or numbers.
    [[nodiscard]] double get() const;
    void set(double value) const;
};
using BoundParams = std::vector<BoundParam>;

// Throws an InputError with no place, naming the parameter and what it takes.
ParamValue parseValue(const ParamInfo& info, std::string_view text);
std::string formatValue(const ParamInfo& info, const ParamValue& value);
// The same for ParamValue::number alone.
double parseParamValue(const ParamInfo& info, std::string_view text);
std::string formatParamValue(const ParamInfo& info, double value);
// The items of "a, b", without blank ones.
std::vector<std::string> splitList(std::string_view text);

// Any of a trial's quarters.
struct Quarters {
    int bits = 0;

    static constexpr Quarters of(std::initializer_list<int> fromZero) {
        Quarters quarters;
        for (const int quarter : fromZero) {
            quarters.bits |= 1 << quarter;
        }
        return quarters;
    }
    [[nodiscard]] bool has(int fromZero) const { return ((bits >> fromZero) & 1) != 0; }
};

// What a parameter struct's `declare` writes to. The struct's initialisers are the defaults.
class Schema {
public:
    // Adds to the parameter that was just declared.
    class Details {
    public:
        explicit Details(ParamInfo* info) : info_(info) {}
        Details& in(std::string_view unit);
        Details& needsInit();

    private:
        ParamInfo* info_;
    };

    Details add(std::string_view name, float& field, Range range, std::string_view meaning);
    Details add(std::string_view name, int& field, Range range, std::string_view meaning);
    Details add(std::string_view name, bool& field, std::string_view meaning);
    Details add(std::string_view name, Quarters& field, std::string_view meaning);
    Details add(std::string_view name, std::vector<std::string>& layers, std::string_view meaning);
    Details add(std::string_view name, std::vector<float>& field, Range range, std::string_view meaning);
    // A time constant, in cycles unless `in` says otherwise.
    Details tau(std::string_view name, float& field, std::string_view meaning);

    template <class Enum>
    Details choice(std::string_view name, Enum& field, std::initializer_list<std::string_view> choices,
                   std::string_view meaning) {
        static_assert(std::is_same_v<std::underlying_type_t<Enum>, int>);
        return addField(name, &field, ParamInfo::Type::Choice, anyValue, meaning, choices);
    }

    template <class Group>
    void group(std::string_view name, Group& params) {
        const size_t outer = prefix_.size();
        prefix_.append(name).push_back('.');
        params.declare(*this);
        prefix_.resize(outer);
    }

    // For a shared group whose units differ between algorithms, once it is declared.
    void giveUnit(std::string_view group, std::initializer_list<std::string_view> names, std::string_view unit);

    // Every parameter of a struct, described once for the whole program.
    template <class Params>
    static const std::vector<ParamInfo>& describe() {
        static const std::vector<ParamInfo> infos = [] {
            Schema schema(true);
            Params defaults;
            schema.group(Params::root, defaults);
            return std::move(schema.infos_);
        }();
        return infos;
    }

    // Appends the fields of `params`, which must not move afterwards.
    template <class Params, class Described = Params>
    static void bind(Params& params, BoundParams& bound) {
        Schema schema(false);
        params.declare(schema);
        const auto& infos = describe<Described>();
        for (size_t i = 0; i < infos.size(); ++i) {
            bound.push_back({&infos[i], schema.fields_[i]});
        }
    }

private:
    explicit Schema(bool describing) : describing_(describing) {}
    Details addField(std::string_view name, void* field, ParamInfo::Type type, Range range,
                     std::string_view meaning, std::initializer_list<std::string_view> choices = {});

    bool describing_;
    std::string prefix_;
    std::vector<ParamInfo> infos_;
    std::vector<void*> fields_;
};

// The same parameters of a path, in today's spelling.
template <class Params>
struct UnderPath : Params {
    static constexpr std::string_view root = "Path";
};

// Values that are each valid but cannot work together. The cascade finds the rule to blame.
struct ParamConflict {
    std::vector<std::string> paths;
    std::string cause;
    Place place; // to name if no rule has set any of them
};

// A Min and a Max.
struct Bounds {
    float min = 0;
    float max = 1;

    // Throws a ParamConflict if they are the wrong way round. `path` is that of the group.
    void check(std::string_view path) const;
};

} // namespace axon
