/**
 * Reading and writing data sets, models and predictions. The manual's page on data formats shows
 * the layouts. These are the finer rules, with options spelled as on the command line.
 *
 * <h2>Tables</h2>
 *
 * <p>These names give columns their roles, whatever their case, spaces or underscores:
 *
 * <ul>
 *   <li>The label is {@code label, labels, class, class_label, classval, target} or {@code
 *       bag_label}. If no name marks it, the one column that looks like labels is taken.
 *   <li>A bag's id is {@code bag, bag_id, bag_name, molecule} or {@code molecule_name}.
 *   <li>A sample's id is {@code id, name, series_id, sample_id, case_id} or {@code sequence_id}.
 *   <li>The time is {@code time, t, timestamp, time_step, time_point, step, date} or {@code
 *       datetime}.
 *   <li>A string is {@code sequence, seq, string} or {@code text}.
 *   <li>{@code instance_label, inst_label, instance_class, instance, instance_id, instance_name}
 *       and {@code conformation_name} are never features.
 * </ul>
 *
 * <p>Other columns get their roles from what they hold, with their name as one more clue:
 *
 * <ul>
 *   <li>One that rises evenly within every id, holds dates, or runs one way under a name such as
 *       {@code time_ms}, is the time. One that rises otherwise, or counts the rows of each id, gets
 *       a question.
 *   <li>One that gives every id the same few words names each row's channel.
 *   <li>One that divides an id's repeated times, under a name such as {@code trial}, is part of the
 *       id. One that divides the ids into smaller bags gets a question.
 *   <li>One that numbers the rows, counts the steps beside the times, or is constant within each
 *       series is left out, unless it is one number throughout.
 *   <li>One that is named as an identifier, or has one long whole number for each sample, stays a
 *       value with a warning.
 * </ul>
 *
 * <p>Without a header, numbers in the second column are bag ids if they are whole and repeat in
 * adjacent rows or under one label. A bag's rows need not be adjacent. Steps named {@code t1, t10,
 * t2} are read in the order of their numbers. A first row of {@code 0,1,2} is a header after an
 * empty corner or in a file of a folder, and otherwise gets a question. A closing {@code Total} row
 * is an error. {@code True} and {@code False} are 1 and 0.
 *
 * <p>Of a workbook, the first sheet that is more than notes is read. A merged cell fills its range,
 * and dates and clocks are read as they are shown.
 *
 * <h2>Labels and text</h2>
 *
 * <p>An empty label, {@code ?} or {@code NaN} is unknown. Labels, ids and column names are
 * normalised to Unicode NFC. The pairs that count as instance labels are {@code 0/1, -1/1, no/yes,
 * false/true, negative/positive, neg/pos} and {@code -/+}. DNA and proteins take the model's letter
 * case, or upper case if a training file has both. They lose the gaps of an alignment if the model
 * saw none. UTF-32 is detected by its mark.
 *
 * <p>Events may also be spelled like {@code 1:DECEASED}, and an unknown spelling gets a question.
 * So does the target {@code 1,234}, unless other numbers show the decimal mark. A negative or
 * infinite time is an error. Labels that merely look like measurements stay classes, with a
 * warning.
 *
 * <h2>Time</h2>
 *
 * <p>The date and the clock may have a column each. In a file that is in order, times may be equal,
 * and clocks may pass midnight or go back an hour in autumn. Numbers that wrap around, such as the
 * seconds of a day, are refused. Times that only count 0, 1, 2 say nothing of the rate.
 *
 * <p>Of several rates, a slow one becomes the interval. Uneven readings are averaged where several
 * fall into one step, and a step that is more than three from any reading is a gap. Uneven times
 * that three in four series keep to are the steps, and other series are read off at those times. In
 * a series that is not cut, a pause is a gap of ten steps; a scan's count of steps goes on after
 * it.
 *
 * <p>If the file or the model lacks a unit, times are taken literally where the steps are within a
 * factor of 20, and else in the unit that makes them agree. If none does, reading asks for {@code
 * --interval}. With numeric targets, fewer than five recordings are cut into stretches whose
 * windows share a fold.
 *
 * <h2>A model's later files</h2>
 *
 * <p>A table without a header is bound by the positions that were settled in training, if it is as
 * wide. Steps with names such as {@code jan} may come in any order; words that differ in part are
 * an error, while other dates or numbers are other steps. The model's decimal mark settles a doubt,
 * and skipped lines are skipped again if the file starts as the training file did. A table with no
 * ids and just the model's channels is one series.
 *
 * <h2>Folders and label tables</h2>
 *
 * <p>If two files have one name, all ids start with their subfolders. Hidden files are passed over.
 * A warning names files of another type than most, empty arrays, and files with coordinates alone.
 * Subfolders that name classes must be one level deep. A file may also hold its own label. The
 * samples of a file that has several get ids such as {@code file@record}. Beside numbered features,
 * the columns {@code x} and {@code y} are a bag's coordinates.
 *
 * <p>An id in a label table also finds an equal whole number, as {@code 7.0} does {@code 007}. If
 * no id is a sample's, each finds the samples that start with it, up to a dot, underscore, hyphen
 * or space. Two rows for one sample must agree. For samples without ids, a column of the numbers 1
 * to N is taken for their positions. Of a workbook, the sheet that has the samples' ids is taken.
 *
 * <h2>Arrays</h2>
 *
 * <p>Values are bags if they are called {@code features, feats, embeddings} or {@code bags}, or
 * have coordinates or {@code bag_ids}. They are series if they are called {@code X} or come with a
 * list of labels. One-hot labels give their column, from 0. With {@code bag_ids}, labels and groups
 * are those of the instances, or of the bags in the order of their ids. An array beside other
 * values is theirs, so {@code y_train} does not label {@code X_test}.
 *
 * <p>Numbers may be half, single or double precision, or whole, in C or Fortran order. A file of
 * many bags is read at once if it is under 32 MiB, as is anything gzipped. HDF5's checksums are
 * checked. Unknown filters, virtual arrays, filtered arrays from HDF5 2's {@code libver='latest'},
 * and a few kinds of array with room to grow are refused, with a line of Python that copies the
 * file.
 *
 * <p>In a MATLAB cell array, the labels are in the second column, or in {@code labels} or {@code
 * y}. A last feature of whole numbers whose largest in each bag gives away its label holds instance
 * labels, and is left out. A PRTools dataset has its bag ids in {@code ident.milbag}. Objects, such
 * as tables and categoricals, are refused.
 *
 * <h2>Other formats</h2>
 *
 * <p>The cases of a {@code .ts} file are held to its declared channels, length and labels, and
 * channels with timestamps are aligned on all their times together.
 *
 * <p>ARFF's weights in braces are read, and its features must be numbers. The rows of a relational
 * attribute are instances if the file has bag ids or calls that attribute {@code bag}, and channels
 * if it has no ids and numbers its inner attributes. In C4.5, the class comes last and attributes
 * declared {@code ignore} are left out.
 *
 * <p>In FASTA, the label is a {@code label=} or {@code class=} word, a header that repeats, or the
 * second of two words. Strands and chromosomes are labels only on request. If most ids repeat, the
 * sequences are numbered. FASTQ must have four lines a read, and its qualities are ignored.
 */
@NullMarked
package org.shapeletmil.io;

import org.jspecify.annotations.NullMarked;
