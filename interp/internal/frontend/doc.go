// Package frontend has what every dialect's compiler needs.
package frontend
