/** What the distribution needs: its folders, examples, completion script and class archive. */
@NullMarked
package org.quantlims.cli.internal.install;

import org.jspecify.annotations.NullMarked;
