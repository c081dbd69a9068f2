#pragma once

#include <QTest>
#include <rapidcheck.h>

namespace axon::test {

// The same 100 cases every time, unless RC_PARAMS says otherwise: RC_PARAMS="seed=7 max_success=10000".
inline void seedProperties() {
    if (!qEnvironmentVariableIsSet("RC_PARAMS")) {
        qputenv("RC_PARAMS", "seed=1");
    }
}

} // namespace axon::test

// Checks a RapidCheck property: a lambda that uses RC_ASSERT on its generated arguments.
#define AXON_VERIFY_PROPERTY(...)                                                                              \
    do {                                                                                                       \
        axon::test::seedProperties();                                                                          \
        const bool axonPropertyHolds = rc::check(QTest::currentTestFunction(), __VA_ARGS__);                   \
        QVERIFY(axonPropertyHolds);                                                                            \
    } while (false)
