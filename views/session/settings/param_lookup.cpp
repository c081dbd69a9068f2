#include "views/session/settings/param_lookup.hpp"

#include "views/base/text.hpp"

#include <QObject>

#include <algorithm>

namespace axon::views {

const ParamState* paramOf(const ElementReport& element, const std::string& path) {
    const auto found =
        std::find_if(element.params.begin(), element.params.end(),
                     [key = canonicalPath(path)](const ParamState& param) { return param.info->key == key; });
    return found == element.params.end() ? nullptr : &*found;
}

std::vector<size_t> elementsMatching(const ParamReport& report, const std::string& selector) {
    std::vector<size_t> matched;
    for (size_t index = 0; index < report.elements.size(); ++index) {
        if (report.elements[index].tags.matches(selector)) {
            matched.push_back(index);
        }
    }
    return matched;
}

QStringList selectorsIn(const ParamReport& report) {
    QStringList types;
    QStringList classes;
    QStringList names;
    for (const auto& element : report.elements) {
        types << toQtList(element.tags.types);
        for (const auto& name : element.tags.classes) {
            classes << '.' + toQt(name);
        }
        names << '#' + toQt(element.tags.name);
    }
    QStringList all = types + classes + names;
    all.removeDuplicates();
    return all;
}

QStringList namesMatching(const ParamReport& report, const std::string& selector) {
    return toQtList(elementsMatching(report, selector),
                    [&](size_t index) { return report.elements[index].tags.name; });
}

QStringList pathsFor(const ParamReport& report, const std::string& selector) {
    QStringList paths;
    for (const auto& element : report.elements) {
        if (element.tags.matches(selector)) {
            for (const auto& param : element.params) {
                paths << toQt(param.info->path);
            }
        }
    }
    paths.removeDuplicates();
    return paths;
}

const ParamState* findParam(const ParamReport& report, const std::string& selector, const std::string& path) {
    const ParamState* elsewhere = nullptr;
    for (const auto& element : report.elements) {
        if (const ParamState* param = paramOf(element, path)) {
            if (element.tags.matches(selector)) {
                return param;
            }
            elsewhere = param;
        }
    }
    return elsewhere;
}

QStringList choicesOf(const ParamInfo& info) {
    if (info.type == ParamInfo::Type::Switch) {
        return {"true", "false"};
    }
    return info.isList() ? QStringList() : toQtList(info.choices);
}

QString rangeOf(const ParamInfo& info) {
    if (info.type == ParamInfo::Type::Names) {
        return QObject::tr("names of layers");
    }
    if (info.type == ParamInfo::Type::Choices) {
        return QObject::tr("any of %1").arg(toQtList(info.choices).join(", "));
    }
    return isNumeric(info) || info.isList() ? toQt(info.range.describe()) : choicesOf(info).join(", ");
}

bool isNumeric(const ParamInfo& info) {
    return info.type == ParamInfo::Type::Real || info.type == ParamInfo::Type::Integer;
}

QString describeParam(const ParamState& param) {
    const ParamInfo& info = *param.info;
    QString text = toQt(info.meaning);
    if (!text.isEmpty()) {
        text[0] = text[0].toUpper();
        text += text.endsWith('.') ? " " : ". ";
    }
    text += QObject::tr("Default %1")
                .arg(param.defaultValue.empty() ? QObject::tr("none") : toQt(param.defaultValue));
    if (!info.unit.empty()) {
        text += ' ' + toQt(info.unit);
    }
    if (isNumeric(info)) {
        text += "; " + rangeOf(info);
    } else if (info.isList()) {
        text += QObject::tr("; a list with commas: %1").arg(rangeOf(info));
    }
    return text + (info.needsInit ? QObject::tr(". A change waits for Init.") : ".");
}

QString selectorOf(const ElementTags& tags) {
    return tags.matches("Network") ? "Network" : '#' + toQt(tags.name);
}

} // namespace axon::views
