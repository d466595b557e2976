/** What the Python package calls in the JVM. Read {@code PythonBridge} first. */
@Internal
package io.polyeval.spark.python;

import io.polyeval.support.Internal;
