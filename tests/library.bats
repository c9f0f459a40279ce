#!/usr/bin/env bats
# The library as a program sees it. install.bats tests its files.

load helpers

@test "a built record is the one that its text gives, with the same messages" {
	unit library build
}

@test "a result is read as numbers, and each copy leads to its item" {
	unit library result
}

@test "a stopped context resumes, and a negative answer clears the error" {
	unit library context
}

# Usage: put FILE LINE..., under ./root
put() {
	mkdir -p "$(dirname "root/$1")"
	lines_of "${@:2}" >"root/$1"
}

@test "the quota of a control group of version 2 is the least above it, rounded up" {
	same "$(unit quota root)" none
	put proc/self/cgroup 0::/pod/job
	put sys/fs/cgroup/pod/job/cpu.max 'max 100000'
	put sys/fs/cgroup/other/cpu.max '100000 100000'
	same "$(unit quota root)" none
	put sys/fs/cgroup/pod/job/cpu.max '400000 100000'
	same "$(unit quota root)" 4
	put sys/fs/cgroup/pod/cpu.max '125000 50000'
	same "$(unit quota root)" 3
	put proc/self/cgroup 0::/
	put sys/fs/cgroup/cpu.max '1000 100000'
	same "$(unit quota root)" 1
	put sys/fs/cgroup/cpu.max '1000 0'
	same "$(unit quota root)" none
}

@test "the quota of version 1 is found, also where a container sees its group as the top" {
	put proc/self/cgroup 5:cpuset:/other damaged 4:cpuacct,cpu:/docker/job 0::/
	put sys/fs/cgroup/cpu/other/cpu.cfs_quota_us 100000
	put sys/fs/cgroup/cpu/other/cpu.cfs_period_us 100000
	put sys/fs/cgroup/cpu/cpu.cfs_quota_us -1
	put sys/fs/cgroup/cpu/cpu.cfs_period_us 100000
	same "$(unit quota root)" none
	put sys/fs/cgroup/cpu/cpu.cfs_quota_us 200000
	same "$(unit quota root)" 2
}
