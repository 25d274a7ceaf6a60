/** Groups of options that several commands share, as picocli mixins. Each holds what the user typed, and checks it. */
@NullMarked
package org.chordale.cli.option;

import org.jspecify.annotations.NullMarked;
