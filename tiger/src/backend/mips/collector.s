# The heap for SPIM: Cheney's copying collector, with two spaces of equal size.
#
# A pointer is the address just after a header. The header is 1 for an array of ints, 2 for an array
# of pointers, 3 for a string, and for a record the address of its shape: two words that give its
# size and the size of its pointer fields, in bytes. Once an object is copied, its header is the
# address of the copy. `tables.rs` describes the stack maps.
#
# The program may fill from $k0 up to $k1. SPIM uses these two only after an exception, and compiled
# code causes none.

	.data
	.align 2
tiger_space:				# the start of the space in use
	.word 0
tiger_other_space:			# 0 once the two spaces have become one
	.word 0
tiger_space_bytes:
	.word 0
tiger_wanted:				# the bytes that did not fit
	.word 0
tiger_caller:				# the return address into compiled code
	.word 0
tiger_held:				# a bit for each register in which a routine holds a pointer
	.word 0
tiger_stress:
	.word 0
tiger_log:
	.word 0
tiger_collections:
	.word 0
tiger_registers:			# the program's registers, by number
	.space 128
tiger_locations:			# for each register, where its value is for the frame at hand
	.space 128
	.align 2
log_number:
	.word 3
	.ascii "gc "
	.align 2
log_kept:
	.word 14
	.ascii ": major, kept "
	.align 2
log_of:
	.word 4
	.ascii " of "
	.align 2
log_bytes:
	.word 7
	.ascii " bytes\n"

	.text
# Divides the memory from the end of the static data up to $a0 into the two spaces.
tiger_make_spaces:
	la $t0, tiger_static_end
	subu $t1, $a0, $t0
	srl $t1, $t1, 3
	sll $t1, $t1, 2
	sw $t0, tiger_space
	move $k0, $t0
	move $k1, $t0			# under stress, the first allocation finds no room
	sw $t1, tiger_space_bytes
	addu $t0, $t0, $t1
	sw $t0, tiger_other_space
	lw $t1, tiger_stress
	bnez $t1, tiger_return
	addiu $k1, $t0, -4		# a space keeps one word free: see tiger_allocate
	jr $ra

# Makes a record of the shape $v1, and gives it in $v1. Uses only $t9 besides.
tiger_allocate:
	sw $v1, 0($k0)			# there is always room for the header
	lw $t9, 0($v1)
	addiu $v1, $k0, 4
	addu $k0, $k0, $t9
	bltu $k1, $k0, allocate_after_collecting
	jr $ra
allocate_after_collecting:
	subu $k0, $k0, $t9
	sw $t9, tiger_wanted
	lw $v1, 0($k0)
	sw $ra, tiger_caller
	sw $zero, tiger_held
	jal tiger_collect
	lw $ra, tiger_caller
	j tiger_allocate

# Makes in $v0 an array or a string, with the header $t5, the length $t0, and $v1 bytes of contents.
# The return address into compiled code is in $t8, and $t6 has the bits for tiger_held.
tiger_new_object:
	move $t7, $ra
	addiu $v1, $v1, 11
	srl $v1, $v1, 2
	sll $v1, $v1, 2
new_object_again:
	subu $t1, $k1, $k0
	bleu $v1, $t1, new_object_fits
	sw $v1, tiger_wanted
	sw $t8, tiger_caller
	sw $t6, tiger_held
	jal tiger_collect
	j new_object_again
new_object_fits:
	sw $t5, 0($k0)
	addiu $v0, $k0, 4
	addu $k0, $k0, $v1
	sw $t0, 0($v0)
	jr $t7

# Makes room for tiger_wanted bytes, or ends the program. Changes no register of the program's but $t9.
tiger_collect:
	la $t9, tiger_registers
	sw $v0, 8($t9)
	sw $v1, 12($t9)
	sw $a0, 16($t9)
	sw $a1, 20($t9)
	sw $a2, 24($t9)
	sw $a3, 28($t9)
	sw $t0, 32($t9)
	sw $t1, 36($t9)
	sw $t2, 40($t9)
	sw $t3, 44($t9)
	sw $t4, 48($t9)
	sw $t5, 52($t9)
	sw $t6, 56($t9)
	sw $t7, 60($t9)
	sw $s0, 64($t9)
	sw $s1, 68($t9)
	sw $s2, 72($t9)
	sw $s3, 76($t9)
	sw $s4, 80($t9)
	sw $s5, 84($t9)
	sw $s6, 88($t9)
	sw $s7, 92($t9)
	sw $t8, 96($t9)
	sw $ra, 124($t9)
	lw $t0, tiger_other_space
	beqz $t0, tiger_out_of_memory
	jal copy_all
	lw $t0, tiger_space_bytes
	addu $s0, $s2, $t0
	addiu $s0, $s0, -4		# the new limit
	subu $t0, $s0, $s3
	lw $s1, tiger_wanted
	bgtu $s1, $t0, collect_join_spaces
	lw $t1, tiger_stress
	beqz $t1, collect_done
	subu $t1, $s3, $s2		# under stress, only a heap of over 4 KB gets room to spare
	srl $t1, $t1, 12
	sll $t1, $t1, 9
	addu $t1, $t1, $s1
	bgtu $t1, $t0, collect_done
	addu $s0, $s3, $t1
	j collect_done
# The live data does not fit in one space. The program gets both, but can never collect again.
collect_join_spaces:
	lw $t0, tiger_other_space
	bgtu $t0, $s2, collect_is_in_lower_space
	jal copy_all
collect_is_in_lower_space:
	sw $zero, tiger_other_space
	lw $t0, tiger_space_bytes
	sll $t0, $t0, 1
	addu $s0, $s2, $t0
	addiu $s0, $s0, -4
collect_done:
	move $k1, $s0
	la $t9, tiger_registers
	lw $v0, 8($t9)
	lw $v1, 12($t9)
	lw $a0, 16($t9)
	lw $a1, 20($t9)
	lw $a2, 24($t9)
	lw $a3, 28($t9)
	lw $t0, 32($t9)
	lw $t1, 36($t9)
	lw $t2, 40($t9)
	lw $t3, 44($t9)
	lw $t4, 48($t9)
	lw $t5, 52($t9)
	lw $t6, 56($t9)
	lw $t7, 60($t9)
	lw $s0, 64($t9)
	lw $s1, 68($t9)
	lw $s2, 72($t9)
	lw $s3, 76($t9)
	lw $s4, 80($t9)
	lw $s5, 84($t9)
	lw $s6, 88($t9)
	lw $s7, 92($t9)
	lw $t8, 96($t9)
	lw $ra, 124($t9)
	jr $ra

# Copies all that is reachable to the other space, and exchanges the spaces. From-space begins at $s0
# and has $s1 bytes. To-space begins at $s2, and is filled up to $s3.
copy_all:
	move $s7, $ra
	lw $s0, tiger_space
	lw $s1, tiger_space_bytes
	lw $s2, tiger_other_space
	move $s3, $s2
	li $t0, 124
copy_locations:
	la $t1, tiger_registers($t0)
	sw $t1, tiger_locations($t0)
	addiu $t0, $t0, -4
	bnez $t0, copy_locations
	lw $a1, tiger_held
	jal forward_registers
	la $a1, tiger_global_roots
	move $a2, $gp
	jal forward_listed

# The stack, from the newest frame to the oldest. The frame begins at $s4, and its call returns to $s5.
	move $s4, $sp
	lw $s5, tiger_caller
copy_frame:
	la $t0, tiger_stack_maps	# a binary search from $t0 up to $t1
	la $t1, tiger_stack_maps_end
copy_search:
	beq $t0, $t1, copy_scan_all	# there is no map for the call of the main program
	subu $t2, $t1, $t0
	srl $t2, $t2, 4
	sll $t2, $t2, 3
	addu $t2, $t2, $t0
	lw $t3, 0($t2)
	beq $t3, $s5, copy_found_map
	bgtu $t3, $s5, copy_search_below
	addiu $t0, $t2, 8
	j copy_search
copy_search_below:
	move $t1, $t2
	j copy_search
copy_found_map:
	lw $s6, 4($t2)
	lw $a1, 4($s6)
	jal forward_registers
	move $a2, $s4
	lw $a1, 12($s6)
	jal forward_listed
	lw $a1, 16($s6)
	jal forward_listed
	lw $t0, 0($s6)
	addu $s4, $s4, $t0
	lw $s5, -4($s4)
	lw $a1, 8($s6)			# the caller's registers lie at the frame's top, the highest first
	move $a2, $s4
copy_saved:
	beqz $a1, copy_frame
	jal take_register
	addiu $a2, $a2, -4
	sw $a2, tiger_locations($t0)
	j copy_saved

# The objects from $s4 up to $s3 have been copied, but still point to from-space.
copy_scan_all:
	move $s4, $s2
copy_scan:
	beq $s4, $s3, copy_exchange
	addiu $t0, $s4, 4
	jal measure
	addu $s4, $s4, $t2
	move $a0, $t3
	addu $s5, $t3, $t4
copy_scan_field:
	beq $a0, $s5, copy_scan
	jal forward
	addiu $a0, $a0, 4
	j copy_scan_field

copy_exchange:
	move $s4, $k0
	move $k0, $s3
	sw $s2, tiger_space
	sw $s0, tiger_other_space
	lw $t0, tiger_log
	beqz $t0, copy_done
	la $a1, log_number
	jal tiger_report
	lw $t0, tiger_collections
	addiu $t0, $t0, 1
	sw $t0, tiger_collections
	jal tiger_report_number
	la $a1, log_kept
	jal tiger_report
	subu $t0, $s3, $s2
	jal tiger_report_number
	la $a1, log_of
	jal tiger_report
	subu $t0, $s4, $s0
	jal tiger_report_number
	la $a1, log_bytes
	jal tiger_report
copy_done:
	jr $s7

# Clears the highest bit of $a1, and gives four times its number in $t0.
take_register:
	clz $t0, $a1
	xori $t0, $t0, 31
	li $t1, 1
	sllv $t1, $t1, $t0
	xor $a1, $a1, $t1
	sll $t0, $t0, 2
	jr $ra

# Forwards the registers whose bits are in $a1.
forward_registers:
	move $t8, $ra
forward_next_register:
	beqz $a1, forward_finished
	jal take_register
	lw $a0, tiger_locations($t0)
	jal forward
	j forward_next_register

# Forwards the words at some offsets from $a2. They are listed at $a1, and end with -1.
forward_listed:
	move $t8, $ra
forward_next_listed:
	lw $a0, 0($a1)
	bltz $a0, forward_finished
	addu $a0, $a0, $a2
	jal forward
	addiu $a1, $a1, 4
	j forward_next_listed
forward_finished:
	jr $t8

# Makes the word at $a0 point to the copy of its object, which it copies unless that has been done.
# Uses only $t0 to $t4, and $t7.
forward:
	lw $t0, 0($a0)
	subu $t1, $t0, $s0
	bgeu $t1, $s1, forward_return	# nil, or a static string
	lw $t1, -4($t0)
	subu $t2, $t1, $s2
	bltu $t2, $s1, forward_update
	move $t7, $ra
	jal measure
	move $ra, $t7
	addiu $t1, $s3, 4
	addu $t2, $t2, $s3
	addiu $t3, $t0, -4
forward_word:
	lw $t4, 0($t3)
	sw $t4, 0($s3)
	addiu $t3, $t3, 4
	addiu $s3, $s3, 4
	bne $s3, $t2, forward_word
	sw $t1, -4($t0)
forward_update:
	sw $t1, 0($a0)
forward_return:
	jr $ra

# Of the object $t0, gives the size with its header in $t2, and in $t3 and $t4 the address and the size
# of its pointers. Uses $t1.
measure:
	lw $t1, -4($t0)
	sltiu $t2, $t1, 4
	bnez $t2, measure_sequence
	lw $t2, 0($t1)
	move $t3, $t0
	lw $t4, 4($t1)
	jr $ra
measure_sequence:
	lw $t2, 0($t0)
	addiu $t3, $t0, 4
	li $t4, 0
	bne $t1, 3, measure_array
	addiu $t2, $t2, 3
	srl $t2, $t2, 2
measure_array:
	sll $t2, $t2, 2
	bne $t1, 2, measure_done
	move $t4, $t2
measure_done:
	addiu $t2, $t2, 8
	jr $ra
