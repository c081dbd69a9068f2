#pragma once

#include "core/params/param_info.hpp"

#include <initializer_list>
#include <string_view>
#include <type_traits>

namespace axon {

// One field of one element's parameter struct. A double holds any type's value exactly.
struct BoundParam {
    const ParamInfo* info = nullptr;
    void* field = nullptr;

    [[nodiscard]] double get() const;
    void set(double value) const;
};
using BoundParams = std::vector<BoundParam>;

// Throws an InputError with no place, naming the parameter and what it takes.
double parseParamValue(const ParamInfo& info, std::string_view text);
std::string formatParamValue(const ParamInfo& info, double value);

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
    template <class Params>
    static void bind(Params& params, BoundParams& bound) {
        Schema schema(false);
        params.declare(schema);
        const auto& infos = describe<Params>();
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

// Values that are each valid but cannot work together. The cascade finds the rule to blame.
struct ParamConflict {
    std::vector<std::string> paths;
    std::string cause;
};

// A Min and a Max.
struct Bounds {
    float min = 0;
    float max = 1;

    // Throws a ParamConflict if they are the wrong way round. `path` is that of the group.
    void check(std::string_view path) const;
};

} // namespace axon
