#pragma once

#include <QTest>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace axon::test {

// These return what is wrong, or nothing.
std::string findMissingPart(std::string_view text, const std::vector<std::string>& parts);
std::string findRefusalFault(const std::function<void()>& action, const std::vector<std::string>& parts);

} // namespace axon::test

#define AXON_VERIFY_NO_FAULT(expression)                                                                       \
    do {                                                                                                       \
        const std::string axonFault = (expression);                                                            \
        QVERIFY2(axonFault.empty(), axonFault.c_str());                                                        \
    } while (false)

// The text holds each of the parts that follow it.
#define AXON_VERIFY_CONTAINS(text, ...) AXON_VERIFY_NO_FAULT(axon::test::findMissingPart(text, {__VA_ARGS__}))

// The expression throws an InputError whose message holds each of the parts that follow it.
#define AXON_VERIFY_REFUSED(expression, ...)                                                                   \
    AXON_VERIFY_NO_FAULT(axon::test::findRefusalFault([&] { (void)(expression); }, {__VA_ARGS__}))
