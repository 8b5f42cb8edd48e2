/** Results as JSON, MAT and CSV files. Internal to maxstab. */
package org.maxstab.io.result;
